using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Enum = System.Enum;
using Type = System.Type;

/// <summary>Copies values between rows and messages, whose fields have the same names.</summary>
public static class Messages
{
    public static string ETagOf(Row row) => $"\"{row.Revision}\"";

    public static TMessage Fill<TMessage>(TMessage message, Row row) where TMessage : IMessage
    {
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder())
            if ((field.Name == "etag" ? ETagOf(row) : Tables.Column(row.GetType(), field.Name).GetValue(row)) is { } value)
                field.Accessor.SetValue(message, ToWire(value));
        return message;
    }

    public static T Apply<T>(T row, IMessage message, FieldMask? mask) where T : Row
    {
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder().Where(f => f.Name != "etag" && mask?.Paths.Contains(f.Name) != false))
        {
            var column = Tables.Column(typeof(T), field.Name);
            var isSet = !field.HasPresence || field.Accessor.HasValue(message);
            column.SetValue(row, isSet ? FromWire(field.Accessor.GetValue(message), column.PropertyType) : null);
        }
        return row;
    }

    static object ToWire(object value) => value switch
    {
        Guid id => $"{id}",
        Grade grade => (Wire.Grade)(grade + 1),
        decimal number => new Google.Type.Decimal { Value = $"{number}" },
        DateOnly day => new Google.Type.Date { Year = day.Year, Month = day.Month, Day = day.Day },
        TimeOnly time => new Google.Type.TimeOfDay { Hours = time.Hour, Minutes = time.Minute, Seconds = time.Second, Nanos = (int)(time.Ticks % 10_000_000) * 100 },
        TimeSpan span => span.ToDuration(),
        DateTimeOffset instant => instant.ToTimestamp(),
        DateTime wallClock => $"{wallClock:yyyy-MM-ddTHH:mm:ss.FFFFFFF}",
        _ => value,
    };

    static object? FromWire(object value, Type type) => value switch
    {
        string text => Parse(text, type),
        Wire.Grade grade => grade == Wire.Grade.Unspecified ? null : (Grade)(grade - 1),
        Google.Type.Decimal number => decimal.Parse(number.Value),
        Google.Type.Date day => new DateOnly(day.Year, day.Month, day.Day),
        Google.Type.TimeOfDay time => new TimeOnly(time.Hours, time.Minutes, time.Seconds).Add(new(time.Nanos / 100)),
        Duration span => span.ToTimeSpan(),
        Timestamp instant => instant.ToDateTimeOffset(),
        _ => value,
    };

    /// <summary>A column's value from its text in a filter or a string field.</summary>
    public static object Parse(string text, Type column) => (Nullable.GetUnderlyingType(column) ?? column) switch
    {
        { IsEnum: true } type => Enum.Parse(type, text.Split('_')[^1], ignoreCase: true),
        var type when type == typeof(TimeSpan) => new TimeSpan((long)(decimal.Parse(text.TrimEnd('s')) * TimeSpan.TicksPerSecond)),
        var type => System.ComponentModel.TypeDescriptor.GetConverter(type).ConvertFromInvariantString(text)!,
    };
}
