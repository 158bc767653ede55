using System.Linq.Expressions;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.OData;
using Microsoft.AspNetCore.OData.Batch;
using Microsoft.AspNetCore.OData.Query.Expressions;
using Microsoft.AspNetCore.OData.Results;
using Microsoft.OData;
using Microsoft.OData.Edm;
using Microsoft.OData.UriParser;

public static class ODataService
{
    public static void AddODataService(this IServiceCollection services, Dictionary<string, Type> tables)
    {
        var routes = new Routes(tables);
        services
            .AddControllers(mvc =>
            {
                mvc.Filters.Add(new RefusalFilter());
                // Db.Commit validates whole rows, after a PATCH is applied.
                mvc.ModelValidatorProviders.Clear();
            })
            .ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(routes))
            .AddOData(odata =>
            {
                odata.TimeZone = TimeZoneInfo.Utc;
                odata.Conventions.Add(routes);
                odata.EnableQueryFeatures(maxTopValue: 5000).AddRouteComponents("odata", ServiceModel.Build(tables), route => route
                    .AddSingleton<ODataBatchHandler>(new TransactionalBatch { MessageQuotas = { MaxOperationsPerChangeset = 5000 } })
                    .AddSingleton<IFilterBinder, SqliteFilterBinder>()
                    .AddSingleton<ISearchBinder, DocumentSearch>());
            });
    }

    class RefusalFilter : IExceptionFilter
    {
        public void OnException(ExceptionContext context)
        {
            if (context.Exception is not Refusal refusal) return;
            context.Result = new ODataErrorResult(new ODataError
            {
                Code = $"{refusal.Status}",
                Message = refusal.Message,
                Details = [.. refusal.Details.Select(detail => new ODataErrorDetail { Target = detail.Target, Message = detail.Message })],
            });
        }
    }

    /// <summary>The stock handler leaves transactions to the application.</summary>
    class TransactionalBatch : DefaultODataBatchHandler
    {
        public override async Task<IList<ODataBatchResponseItem>> ExecuteRequestMessagesAsync(IEnumerable<ODataBatchRequestItem> requests, RequestDelegate handler)
        {
            using var connection = Db.Connect();
            connection.Open();
            using var transaction = Db.Ambient.Value = connection.BeginTransaction();
            var replies = await base.ExecuteRequestMessagesAsync(requests, handler);
            var parts = replies.SelectMany(reply => reply is ChangeSetResponseItem set ? set.Contexts : [((OperationResponseItem)reply).Context]);
            if (parts.All(part => part.Response.StatusCode < 400)) transaction.Commit();
            return replies;
        }
    }

    /// <summary>The stock binder compares times by their hours and minutes, which EF Core cannot do on SQLite.</summary>
    class SqliteFilterBinder : FilterBinder
    {
        public override Expression BindBinaryOperatorNode(BinaryOperatorNode node, QueryBinderContext context)
        {
            if (((node.Right as ConvertNode)?.Source ?? node.Right) is not ConstantNode { Value: TimeOfDay time })
                return base.BindBinaryOperatorNode(node, context);
            var column = Bind(node.Left, context);
            return Expression.MakeBinary(Enum.Parse<ExpressionType>($"{node.OperatorKind}"), column, Expression.Constant(new TimeOnly(time.Ticks), column.Type));
        }
    }

    class DocumentSearch : ISearchBinder
    {
        public Expression BindSearch(SearchClause search, QueryBinderContext context)
        {
            var text = ((SearchTermNode)search.Expression).Text.ToLowerInvariant();
            return (Expression<Func<Document, bool>>)(d => d.Name!.ToLower().Contains(text) || d.Notes.Any(n => n.Text.ToLower().Contains(text)));
        }
    }
}
