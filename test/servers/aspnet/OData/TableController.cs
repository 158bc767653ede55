using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData.Deltas;
using Microsoft.AspNetCore.OData.Extensions;
using Microsoft.AspNetCore.OData.Query;
using Microsoft.AspNetCore.OData.Results;
using Microsoft.AspNetCore.OData.Routing.Controllers;
using Microsoft.EntityFrameworkCore;
using Microsoft.OData.UriParser;

public class QueryableAttribute : EnableQueryAttribute
{
    public QueryableAttribute()
    {
        PageSize = Tables.PageSize;
        MaxNodeCount = 5000;
        MaxExpansionDepth = MaxAnyAllExpressionDepth = MaxOrderByNodeCount = 10;
    }

    // Paging a collection inside another takes SQL's APPLY, which SQLite lacks, so such a query gets no page cap.
    public override IQueryable ApplyQuery(IQueryable rows, ODataQueryOptions query) =>
        query.RawValues.Expand?.Contains("$expand") == true ? query.ApplyTo(rows) : base.ApplyQuery(rows, query);
}

/// <summary>What the controllers share: the key in the address, and the check of If-Match.</summary>
public abstract class RowController(Db db) : ODataController
{
    protected Db Db => db;

    protected static Func<string, object?> PartsOf(KeySegment key) => name => key.Keys.Single(part => part.Key == name).Value;

    protected Func<string, object?> Key => PartsOf(Request.ODataFeature().Path.OfType<KeySegment>().First());

    protected TRow Unchanged<TRow>(TRow row) where TRow : Row
    {
        var tag = Request.GetTypedHeaders().IfMatch.FirstOrDefault() ?? throw new Refusal(428, "Send an If-Match header.");
        if (tag.Tag != "*" && !Request.GetETagHandler().ParseETag(tag).Values.Contains(row.Revision))
            throw new Refusal(412, "The record was changed by someone else.");
        return row;
    }

    /// <summary>Turns the stand-ins that @odata.bind makes, which hold only a key, into foreign keys.</summary>
    protected TRow Bound<TRow>(TRow row) where TRow : Row
    {
        foreach (var reference in db.Model.FindEntityType(typeof(TRow))!.GetNavigations().Where(navigation => navigation.IsOnDependent))
        {
            if (reference.PropertyInfo!.GetValue(row) is not { } target) continue;
            reference.ForeignKey.Properties[0].PropertyInfo!.SetValue(row, reference.ForeignKey.PrincipalKey.Properties[0].PropertyInfo!.GetValue(target));
            reference.PropertyInfo.SetValue(row, null);
        }
        return row;
    }

    protected TBody Readable<TBody>(TBody? body) => body ?? throw new Refusal(400, string.Join(" ",
        ModelState.Values.SelectMany(state => state.Errors).Select(error => error.Exception?.Message ?? error.ErrorMessage)));
}

/// <summary>An entity set.</summary>
public class TableController<T>(Db db) : RowController(db) where T : Row
{
    [Queryable] public IQueryable<T> List() => Db.Set<T>().AsNoTracking();

    [Queryable] public SingleResult<T> Get() => SingleResult.Create(Db.ByKey<T>(Key).AsNoTracking());

    public IActionResult Post([FromBody] T? row)
    {
        Db.Add(Bound(Readable(row)));
        Db.Commit();
        return Created(row!);
    }

    public IActionResult Patch([FromBody] Delta<T>? changes) => Update(row => Readable(changes).Patch(row));

    public IActionResult Put([FromBody] T? values) => Update(row => Db.Replace(row, Readable(values)));

    public IActionResult Delete()
    {
        Db.Remove(Unchanged(Db.One<T>(Key)));
        Db.Commit();
        return NoContent();
    }

    IActionResult Update(Action<T> change)
    {
        var row = Unchanged(Db.One<T>(Key));
        change(row);
        Bound(row);
        Db.Commit();
        return Updated(row);
    }
}

/// <summary>The collections of <typeparamref name="TChild"/> that the rows of an entity set have.</summary>
public class RelationController<T, TChild>(Db db) : RowController(db) where T : Row where TChild : Row
{
    ODataPath Path => Request.ODataFeature().Path;

    string Name => Path.Select(segment => (segment as NavigationPropertySegment)?.NavigationProperty
        ?? (segment as NavigationPropertyLinkSegment)?.NavigationProperty).First(navigation => navigation is not null)!.Name;

    [Queryable]
    public IQueryable<TChild> List()
    {
        var name = Name;
        return Db.ByKey<T>(Key).AsNoTracking().SelectMany(row => EF.Property<List<TChild>>(row, name));
    }

    [Queryable] public TChild Get() => Child();

    public IActionResult Post([FromBody] TChild? child) => Change(items => items.Add(Bound(Readable(child))), () => Created(child!), child);

    public IActionResult Patch([FromBody] Delta<TChild>? changes) =>
        Change(_ => Readable(changes).Patch(Unchanged(Child())), () => Updated(Child()));

    public IActionResult Delete() => Change(_ => Db.Remove(Unchanged(Child())), NoContent);

    public IActionResult Link([FromBody] Uri link) => Change(items => items.Add(Target(link)), NoContent);

    public IActionResult Unlink([FromQuery(Name = "$id")] Uri link) => Change(items => items.Remove(Target(link)), NoContent);

    List<TChild> Items()
    {
        var collection = Db.Entry(Db.One<T>(Key)).Collection<TChild>(Name);
        collection.Load();
        return (List<TChild>)collection.CurrentValue!;
    }

    TChild Child() => Items().Intersect([Db.One<TChild>(PartsOf(Path.OfType<KeySegment>().Last()))]).SingleOrDefault()
        ?? throw new Refusal(404, $"There is no such {typeof(TChild).Name} here.");

    TChild Target(Uri link)
    {
        var root = new Uri($"{Request.Scheme}://{Request.Host}{Request.PathBase}/odata/");
        return Db.One<TChild>(PartsOf(new ODataUriParser(Request.GetModel(), root, link).ParsePath().OfType<KeySegment>().Last()));
    }

    IActionResult Change(Action<List<TChild>> change, Func<IActionResult> reply, TChild? added = null)
    {
        change(Items());
        Db.ChangeTracker.DetectChanges();
        if (added is not null) Db.Entry(added).State = EntityState.Added;
        Db.Commit();
        return reply();
    }
}
