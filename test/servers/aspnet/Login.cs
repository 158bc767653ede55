using System.Security.Claims;
using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;

/// <summary>
/// The routes under /secure. Reading takes a login, and writing the role "writers".
/// Without that role, only one's own orders can be read, and not their freight.
/// </summary>
public static class Login
{
    static readonly AsyncLocal<ClaimsPrincipal?> Visitor = new();

    /// <summary>The employee whose orders the current request is confined to.</summary>
    static int? ConfinedTo => Visitor.Value is not { } visitor || IsWriter(visitor) ? null
        : int.TryParse(visitor.FindFirstValue("employee_id"), out var id) ? id : 0;

    static bool IsWriter(ClaimsPrincipal visitor) => visitor.FindFirstValue("realm_access") is { } access
        && JsonSerializer.Deserialize<JsonElement>(access).GetProperty("roles").EnumerateArray().Any(role => role.ValueEquals("writers"));

    public static void AddLogin(this IServiceCollection services, string issuer) => services
        // AddAuthentication would also start data protection, which writes keys to the home folder.
        .AddAuthenticationCore().AddWebEncoders().AddSingleton(TimeProvider.System)
        .AddSingleton<IAuthenticationConfigurationProvider, NoConfiguration>()
        .AddBearer(issuer);

    static void AddBearer(this IServiceCollection services, string issuer) => new AuthenticationBuilder(services).AddJwtBearer(jwt =>
    {
        jwt.Authority = issuer;
        jwt.RequireHttpsMetadata = false;
        jwt.TokenValidationParameters = new() { ValidIssuer = issuer, ValidAudience = "northwind", ClockSkew = TimeSpan.Zero };
    });

    /// <summary>Goes before batching, so that one token stands for all the parts of a batch.</summary>
    public static void UseLogin(this WebApplication app) => app.Use(async (context, next) =>
    {
        if (context.Request.Path.StartsWithSegments("/secure", out var prefix, out var rest))
        {
            if (await context.AuthenticateAsync("Bearer") is not { Succeeded: true } result)
            {
                await context.ChallengeAsync("Bearer");
                return;
            }
            (context.Request.PathBase, context.Request.Path, Visitor.Value) = (prefix, rest, result.Principal);
            context.Response.Headers.CacheControl = "no-store";
        }
        await next(context);
    });

    public static void CheckMayWrite()
    {
        if (ConfinedTo is not null) throw new Refusal(403, "Only writers may change data.");
    }

    /// <summary>Swaps the table for a narrower query, which then holds for filters, totals and related rows too.</summary>
    public static void RestrictOrders(ModelBuilder model)
    {
        if (ConfinedTo is not { } employee) return;
        var orders = model.Entity<Order>();
        var columns = orders.Metadata.GetProperties().Select(column => column.Name == nameof(Order.Freight) ? "null as Freight" : column.Name);
        orders.ToSqlQuery($"select {string.Join(", ", columns)} from Orders where EmployeeID = {employee}");
    }

    public class ModelPerVisitor : IModelCacheKeyFactory
    {
        public object Create(DbContext context, bool designTime) => (designTime, ConfinedTo);
    }

    class NoConfiguration : IAuthenticationConfigurationProvider
    {
        public IConfiguration AuthenticationConfiguration { get; } = new ConfigurationBuilder().Build();
    }
}
