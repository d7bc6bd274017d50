using System.Globalization;
using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using HdlSeizure.Eeg;
using HdlSeizure.Hdl;

namespace HdlSeizure.Reports;

/// <summary>The one form of every JSON result: camelCase keys, and null for what is undefined.</summary>
public static class ReportJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.CamelCase),
            new WarningAsText(),
            new WideAsNumber(),
            new FixedAsText(),
        },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <summary>The keys or the elements that a type is written with.</summary>
    public static JsonTypeInfo ShapeOf(Type type) => Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);

    public static string Of(object result) => JsonSerializer.Serialize(result, Options) + "\n";

    /// <summary>With all its digits, since JSON sets them no limit.</summary>
    private sealed class WideAsNumber : JsonConverter<BigInteger>
    {
        public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A report is never read back.");

        public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
            writer.WriteRawValue(value.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>A reader would round a number to a double, and the text stays exact.</summary>
    private sealed class FixedAsText : JsonConverter<Fixed>
    {
        public override Fixed Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A report is never read back.");

        public override void Write(Utf8JsonWriter writer, Fixed value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }

    /// <summary>Users' scripts read each warning as one string.</summary>
    private sealed class WarningAsText : JsonConverter<Warning>
    {
        public override Warning Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("A report is never read back.");

        public override void Write(Utf8JsonWriter writer, Warning value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Message);
    }
}
