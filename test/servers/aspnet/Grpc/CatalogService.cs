using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;

public class CatalogService(Db db) : Wire.Catalog.CatalogBase
{
    public override Task<Wire.MakerPage> ListMakers(Wire.ListRequest r, ServerCallContext _) => List<Maker, Wire.MakerPage>(r);
    public override Task<Wire.Maker> GetMaker(Wire.MakerKey r, ServerCallContext _) => Reply<Wire.Maker>(() => Find<Maker>(r));
    public override Task<Wire.Maker> CreateMaker(Wire.MakerChange r, ServerCallContext _) => Reply<Wire.Maker>(() => Create<Maker>(r.Maker));
    public override Task<Wire.Maker> UpdateMaker(Wire.MakerChange r, ServerCallContext _) => Reply<Wire.Maker>(() => Update<Maker>(r.Maker, r.UpdateMask));
    public override Task<Empty> DeleteMaker(Wire.MakerKey r, ServerCallContext _) => Reply<Empty>(() => Delete<Maker>(r));

    public override Task<Wire.GadgetPage> ListGadgets(Wire.ListRequest r, ServerCallContext _) => List<Gadget, Wire.GadgetPage>(r);
    public override Task<Wire.Gadget> GetGadget(Wire.GadgetKey r, ServerCallContext _) => Reply<Wire.Gadget>(() => Find<Gadget>(r));
    public override Task<Wire.Gadget> CreateGadget(Wire.GadgetChange r, ServerCallContext _) => Reply<Wire.Gadget>(() => Create<Gadget>(r.Gadget));
    public override Task<Wire.Gadget> UpdateGadget(Wire.GadgetChange r, ServerCallContext _) => Reply<Wire.Gadget>(() => Update<Gadget>(r.Gadget, r.UpdateMask));
    public override Task<Empty> DeleteGadget(Wire.GadgetKey r, ServerCallContext _) => Reply<Empty>(() => Delete<Gadget>(r));

    public override Task<Wire.PartPage> ListParts(Wire.ListRequest r, ServerCallContext _) => List<Part, Wire.PartPage>(r);
    public override Task<Wire.Part> GetPart(Wire.PartKey r, ServerCallContext _) => Reply<Wire.Part>(() => Find<Part>(r));
    public override Task<Wire.Part> CreatePart(Wire.PartChange r, ServerCallContext _) => Reply<Wire.Part>(() => Create<Part>(r.Part));
    public override Task<Wire.Part> UpdatePart(Wire.PartChange r, ServerCallContext _) => Reply<Wire.Part>(() => Update<Part>(r.Part, r.UpdateMask));
    public override Task<Empty> DeletePart(Wire.PartKey r, ServerCallContext _) => Reply<Empty>(() => Delete<Part>(r));

    public override Task<Wire.BadgePage> ListBadges(Wire.ListRequest r, ServerCallContext _) => List<Badge, Wire.BadgePage>(r);
    public override Task<Wire.Badge> GetBadge(Wire.BadgeKey r, ServerCallContext _) => Reply<Wire.Badge>(() => Find<Badge>(r));
    public override Task<Wire.Badge> CreateBadge(Wire.BadgeChange r, ServerCallContext _) => Reply<Wire.Badge>(() => Create<Badge>(r.Badge));
    public override Task<Wire.Badge> UpdateBadge(Wire.BadgeChange r, ServerCallContext _) => Reply<Wire.Badge>(() => Update<Badge>(r.Badge, r.UpdateMask));
    public override Task<Empty> DeleteBadge(Wire.BadgeKey r, ServerCallContext _) => Reply<Empty>(() => Delete<Badge>(r));

    public override Task<Wire.GadgetBadgePage> ListGadgetBadges(Wire.ListRequest r, ServerCallContext _) => List<GadgetBadge, Wire.GadgetBadgePage>(r);
    public override Task<Wire.GadgetBadge> GetGadgetBadge(Wire.GadgetBadgeKey r, ServerCallContext _) => Reply<Wire.GadgetBadge>(() => Find<GadgetBadge>(r));
    public override Task<Wire.GadgetBadge> CreateGadgetBadge(Wire.GadgetBadgeChange r, ServerCallContext _) => Reply<Wire.GadgetBadge>(() => Create<GadgetBadge>(r.GadgetBadge));
    public override Task<Wire.GadgetBadge> UpdateGadgetBadge(Wire.GadgetBadgeChange r, ServerCallContext _) => Reply<Wire.GadgetBadge>(() => Update<GadgetBadge>(r.GadgetBadge, r.UpdateMask));
    public override Task<Empty> DeleteGadgetBadge(Wire.GadgetBadgeKey r, ServerCallContext _) => Reply<Empty>(() => Delete<GadgetBadge>(r));

    public override Task<Wire.ReadingPage> ListReadings(Wire.ListRequest r, ServerCallContext _) => List<Reading, Wire.ReadingPage>(r);
    public override Task<Wire.Reading> GetReading(Wire.ReadingKey r, ServerCallContext _) => Reply<Wire.Reading>(() => Find<Reading>(r));
    public override Task<Wire.Reading> CreateReading(Wire.ReadingChange r, ServerCallContext _) => Reply<Wire.Reading>(() => Create<Reading>(r.Reading));
    public override Task<Wire.Reading> UpdateReading(Wire.ReadingChange r, ServerCallContext _) => Reply<Wire.Reading>(() => Update<Reading>(r.Reading, r.UpdateMask));
    public override Task<Empty> DeleteReading(Wire.ReadingKey r, ServerCallContext _) => Reply<Empty>(() => Delete<Reading>(r));

    /// <summary>The service's files, from which a client can be made without generated code.</summary>
    public static byte[] Descriptors()
    {
        static IEnumerable<FileDescriptor> WithImports(FileDescriptor file) => file.Dependencies.SelectMany(WithImports).Append(file);
        return new FileDescriptorSet { File = { WithImports(Wire.CatalogReflection.Descriptor).Distinct().Select(file => file.ToProto()) } }.ToByteArray();
    }

    Task<TPage> List<T, TPage>(Wire.ListRequest request) where T : Row where TPage : IMessage, new() => Answer(() =>
    {
        var rows = db.Set<T>().AsNoTracking().Where(new FilterParser<T>(request.Filter).Parse());
        var order = request.OrderBy.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(term => (Tables.Column(typeof(T), term.Split(' ')[0]), term.EndsWith(" desc")));
        var start = request.Skip + (request.PageToken == "" ? 0 : int.Parse(request.PageToken));
        var size = request.PageSize is > 0 and < Tables.PageSize ? request.PageSize : Tables.PageSize;
        var (page, total) = (new TPage(), rows.Count());
        var items = page.Descriptor.Fields[1];
        foreach (var row in db.Sorted(rows, order).Skip(start).Take(size))
            ((IList)items.Accessor.GetValue(page)).Add(Messages.Fill((IMessage)Activator.CreateInstance(items.MessageType.ClrType)!, row));
        page.Descriptor.Fields["next_page_token"].Accessor.SetValue(page, start + size < total ? $"{start + size}" : "");
        page.Descriptor.Fields["total_size"].Accessor.SetValue(page, total);
        return page;
    });

    T Find<T>(IMessage message) where T : Row
    {
        var fields = message.Descriptor.Fields;
        var row = db.One<T>(name => fields.InDeclarationOrder().Single(field => field.PropertyName == name).Accessor.GetValue(message));
        var etag = (string)fields["etag"].Accessor.GetValue(message);
        return etag == "" || etag == Messages.ETagOf(row) ? row : throw new Refusal(412, "The record was changed by someone else.");
    }

    T Create<T>(IMessage values) where T : Row, new() => db.Add(Messages.Apply(new T(), values, mask: null)).Entity;

    T Update<T>(IMessage values, FieldMask? mask) where T : Row => Messages.Apply(Find<T>(values), values, mask);

    T Delete<T>(IMessage key) where T : Row => db.Remove(Find<T>(key)).Entity;

    Task<TReply> Reply<TReply>(Func<Row> change) where TReply : IMessage, new() => Answer(() =>
    {
        var row = change();
        db.Commit();
        return Messages.Fill(new TReply(), row);
    });

    static Task<TReply> Answer<TReply>(Func<TReply> work)
    {
        try
        {
            return Task.FromResult(work());
        }
        catch (Refusal refusal)
        {
            var code = refusal.Status switch { 404 => Code.NotFound, 409 => Code.FailedPrecondition, 412 => Code.Aborted, _ => Code.InvalidArgument };
            var faults = refusal.Details.Select(detail => new BadRequest.Types.FieldViolation
            {
                Field = System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName(detail.Target),
                Description = detail.Message,
            });
            throw new Google.Rpc.Status { Code = (int)code, Message = refusal.Message, Details = { Any.Pack(new BadRequest { FieldViolations = { faults } }) } }.ToRpcException();
        }
    }
}
