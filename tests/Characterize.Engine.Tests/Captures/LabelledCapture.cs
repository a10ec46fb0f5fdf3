using System.Text.Json.Nodes;
using Characterize.Engine.Captures;
using Characterize.Engine.Charts;

namespace Characterize.Engine.Tests.Captures;

/// <summary>A capture of the public corpus, with what captures/labels.json says of it.</summary>
internal sealed class LabelledCapture(string name, JsonNode label)
{
    public string Name => name;

    public string Path => Expect.Public("captures/" + name);

    public bool HasChart => label["chart"] is not null;

    public Point[] Centers => [.. label["centres"]!.AsArray().Select(xy => new Point((double)xy![0]!, (double)xy[1]!))];

    /// <summary>The distance between neighbouring patches, in pixels.</summary>
    public double Pitch => (double)label["pitch"]!;

    /// <summary>Red, green and blue of each patch in turn, where the label gives them.</summary>
    public double[]? Levels =>
        (label["rgb"] as JsonArray)?.SelectMany(rgb => rgb!.AsArray()).Select(level => (double)level!).ToArray();

    public CaptureOptions Options
    {
        get
        {
            string[]? size = Option("--raw-size")?.Split('x');
            string? letters = Option("--cfa");
            return new()
            {
                RawSize = size is null ? null : ((int)Number(size[0])!, (int)Number(size[1])!),
                RawBits = (int?)Number(Option("--raw-bits")),
                Pattern = letters is null ? null : ColorPattern.Parse(letters),
                Black = Number(Option("--black")),
                White = Number(Option("--white")),
            };
        }
    }

    /// <summary>All but the GoPro file, whose compression we refuse.</summary>
    public static IEnumerable<LabelledCapture> All()
    {
        JsonObject labels = JsonNode.Parse(File.ReadAllText(Expect.Public("captures/labels.json")))!.AsObject();
        return labels
            .Where(entry => !entry.Key.EndsWith(".gpr", StringComparison.Ordinal))
            .Select(entry => new LabelledCapture(entry.Key, entry.Value!));
    }

    public override string ToString() => name;

    private static double? Number(string? text) =>
        text is null ? null : double.Parse(text, CultureInfo.InvariantCulture);

    private string? Option(string option)
    {
        string[] words = [.. label["options"]!.AsArray().Select(word => (string)word!)];
        int index = Array.IndexOf(words, option);
        return index < 0 ? null : words[index + 1];
    }
}
