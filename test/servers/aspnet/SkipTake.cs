using System.Text.Json.Serialization;
using Microsoft.EntityFrameworkCore;

public record Listing<T>([property: JsonPropertyName("items")] List<T> Items, [property: JsonPropertyName("totalCount")] int TotalCount);

/// <summary>A minimal API of the kind written by hand for a grid: skip, take and one sort field.</summary>
public static class SkipTake
{
    public static void MapSkipTake(this RouteGroupBuilder api, Dictionary<string, Type> tables)
    {
        api.AddEndpointFilter(async (context, next) =>
        {
            try
            {
                return await next(context);
            }
            catch (Refusal refusal)
            {
                return refusal.Details.Length == 0
                    ? Results.Problem(refusal.Message, statusCode: refusal.Status)
                    : Results.ValidationProblem(refusal.Details.GroupBy(d => d.Target, d => d.Message).ToDictionary(g => g.Key, g => g.ToArray()));
            }
        });
        foreach (var (name, type) in tables) typeof(SkipTake).GetMethod(nameof(Map))!.MakeGenericMethod(type).Invoke(null, [api, name]);
    }

    public static void Map<T>(RouteGroupBuilder api, string name) where T : Row
    {
        using var model = new Db();
        var item = $"{name}/{string.Join("/", model.KeyOf(typeof(T)).Select(key => $"{{{key.Name}}}"))}";

        api.MapGet(name, List<T>);
        // The same list at an address of its own, in the letter case of older services.
        api.MapGet($"lists/{name}", (Db db, int? skip, int? take, string? sortField, bool? sortAscending) =>
        {
            var (items, totalCount) = List<T>(db, skip, take, sortField, sortAscending);
            return new { Items = items, TotalCount = totalCount };
        }).ExcludeFromDescription();
        api.MapGet(item, Find<T>);
        api.MapPost(name, (Db db, T row) =>
        {
            db.Add(row);
            db.Commit();
            var key = db.KeyOf(typeof(T)).Select(part => Uri.EscapeDataString($"{part.PropertyInfo!.GetValue(row)}"));
            return TypedResults.Created($"/api/{name}/{string.Join("/", key)}", row);
        });
        api.MapPut(item, (Db db, HttpRequest request, T values) =>
        {
            var row = Find<T>(db, request);
            if (values.Revision != row.Revision) throw new Refusal(409, "The record was changed by someone else.");
            db.Replace(row, values);
            db.Commit();
            return TypedResults.NoContent();
        });
        api.MapDelete(item, (Db db, HttpRequest request) =>
        {
            db.Remove(Find<T>(db, request));
            db.Commit();
            return TypedResults.NoContent();
        });
    }

    // Routing decodes all of a segment but its slashes.
    static T Find<T>(Db db, HttpRequest request) where T : Row => db.One<T>(name => $"{request.RouteValues[name]}".Replace("%2F", "/"));

    static Listing<T> List<T>(Db db, int? skip, int? take, string? sortField, bool? sortAscending) where T : Row
    {
        var rows = db.Sorted(db.Set<T>().AsNoTracking(), sortField is null ? [] : [(Tables.Column(typeof(T), sortField), sortAscending == false)]);
        return new([.. rows.Skip(skip ?? 0).Take(Math.Min(take ?? Tables.PageSize, Tables.PageSize))], db.Set<T>().Count());
    }
}
