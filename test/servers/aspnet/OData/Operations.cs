using System.Security.Cryptography;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OData.Formatter;
using Microsoft.OData.Edm;

/// <summary>A bound action.</summary>
public class OrdersController(Db db) : RowController(db)
{
    [HttpPost]
    public IActionResult Ship(int key, ODataActionParameters? parameters)
    {
        var order = Db.One<Order>(_ => key);
        if (order.ShippedDate is not null) throw new Refusal(400, "The order has been shipped already.");
        order.ShippedDate = DateOnly.FromDateTime(parameters?.GetValueOrDefault("ShippedDate") as Date? ?? Date.Now);
        Db.Commit();
        return Ok(order);
    }
}

/// <summary>The stream of a media entity.</summary>
public class MediaController(Db db) : RowController(db)
{
    public IActionResult Download() =>
        Db.One<Document>(Key) is { Bytes: { } bytes, MediaType: { } type } ? File(bytes, type) : NoContent();

    public async Task<IActionResult> Post() => Created(await Store(Db.Add(new Document()).Entity));

    public async Task<IActionResult> Upload()
    {
        await Store(Unchanged(Db.One<Document>(Key)));
        return NoContent();
    }

    async Task<Document> Store(Document document)
    {
        using var bytes = new MemoryStream();
        await Request.Body.CopyToAsync(bytes);
        (document.Bytes, document.MediaType) = (bytes.ToArray(), Request.ContentType);
        document.Checksum = SHA256.HashData(document.Bytes);
        Db.Commit();
        return document;
    }
}
