using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Characterize.Engine.Tables;

/// <summary>The one style of all our JSON. Each source-generated context takes its own copy.</summary>
internal static class JsonStyle
{
    public static JsonSerializerOptions Options(params JsonConverter[] more)
    {
        var options = new JsonSerializerOptions
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            PropertyNameCaseInsensitive = true,
            AllowTrailingCommas = true,
            ReadCommentHandling = JsonCommentHandling.Skip,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            WriteIndented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters =
            {
                new NumbersConverter(),
                new FloatsConverter(),
                new TripleConverter(),
                new CameraRgbConverter(),
                new XyzConverter(),
                new LabConverter(),
                new ChromaticityConverter(),
                new MatrixConverter(),
            },
        };

        foreach (JsonConverter converter in more)
            options.Converters.Add(converter);
        return options;
    }
}
