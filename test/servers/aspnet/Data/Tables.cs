using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Xml;

public static class Tables
{
    static readonly Dictionary<string, Type> Northwind = new()
    {
        ["Orders"] = typeof(Order),
        ["OrderDetails"] = typeof(OrderDetail),
        ["Customers"] = typeof(Customer),
        ["Products"] = typeof(Product),
        ["Categories"] = typeof(Category),
        ["Suppliers"] = typeof(Supplier),
        ["Shippers"] = typeof(Shipper),
        ["Employees"] = typeof(Employee),
        ["EmployeeTerritories"] = typeof(EmployeeTerritory),
        ["Territories"] = typeof(Territory),
        ["Region"] = typeof(Region),
    };

    public static readonly Dictionary<string, Type> All = new(Northwind)
    {
        ["Makers"] = typeof(Maker),
        ["Gadgets"] = typeof(Gadget),
        ["Parts"] = typeof(Part),
        ["Badges"] = typeof(Badge),
        ["GadgetBadges"] = typeof(GadgetBadge),
        ["Readings"] = typeof(Reading),
        ["Documents"] = typeof(Document),
    };

    public static Dictionary<string, Type> Served(bool contract) => contract ? All : Northwind;

    /// <summary>The most rows in one reply, whatever the protocol.</summary>
    public const int PageSize = 100;

    public static readonly JsonSerializerOptions Json = Configure(new(JsonSerializerDefaults.Web));

    /// <summary>Rows as plain JSON: columns under their own names, and no relations.</summary>
    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = null;
        options.Converters.Add(new JsonStringEnumConverter());
        options.Converters.Add(new IsoDuration());
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(type =>
        {
            if (!IsRow(type.Type)) return;
            foreach (var relation in type.Properties.Where(p => IsRelation(p.PropertyType)).ToList()) type.Properties.Remove(relation);
        });
        return options;
    }

    static bool IsRow(Type type) => type.IsSubclassOf(typeof(Row));

    static bool IsRelation(Type type) => IsRow(type) || type.GenericTypeArguments.Any(IsRow);

    /// <summary>A column by its name, in any letter case and with or without underscores.</summary>
    public static PropertyInfo Column(Type type, string name) =>
        type.GetProperty(name.Replace("_", ""), BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase) is { } found
            && !IsRelation(found.PropertyType) ? found : throw new Refusal(400, $"{type.Name} has no field {name}.");

    /// <summary>Makes the database from a file that holds the rows by table.</summary>
    public static void Fill(string file)
    {
        using var db = new Db();
        db.Database.EnsureCreated();
        using var tables = JsonDocument.Parse(File.ReadAllBytes(file));
        foreach (var (name, type) in All)
            if (tables.RootElement.TryGetProperty(name, out var rows)) db.AddRange((object[])rows.Deserialize(type.MakeArrayType(), Json)!);
        db.SaveChanges();
    }

    class IsoDuration : JsonConverter<TimeSpan>
    {
        public override TimeSpan Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            XmlConvert.ToTimeSpan(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, TimeSpan value, JsonSerializerOptions options) =>
            writer.WriteStringValue(XmlConvert.ToString(value));
    }
}
