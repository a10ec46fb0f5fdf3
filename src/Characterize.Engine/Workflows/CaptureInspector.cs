using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Workflows;

/// <summary>Inspects a capture: its format, its levels, what it says of its camera, and any profile in it.</summary>
internal static class CaptureInspector
{
    /// <summary>In pixels. A judgement: only the preview's mean is shown, so it may be tiny.</summary>
    private const int PreviewSize = 64;

    public static Inspection Inspect(InputFile file, CaptureOptions options)
    {
        using Capture capture = CaptureReader.Open(file, options);

        // Reading every row shows damage that the header does not.
        Preview preview = Preview.Of(capture, Preview.FactorFor(capture, PreviewSize), sparse: false);

        List<string> notes = [.. capture.Image.Notes];
        string? doubt = DumpAdvice.DescribeLikelyMistake(capture);
        if (doubt is not null)
            notes.Add(doubt);

        Dictionary<string, string?> facts = FactsOf(capture, preview);
        DngProfile? ownProfile = ProfileReader.OwnProfileOf(capture);
        if (ownProfile is not null)
            ProfileInspector.AddFacts(facts, ownProfile);

        return Inspection.From(file, $"capture: {capture.Image.Kind}", facts, notes);
    }

    private static Dictionary<string, string?> FactsOf(Capture capture, Preview preview)
    {
        CaptureInfo info = capture.Image.Info;
        string sampleType = capture.Step == 0 ? "float" : "integer";
        return new Dictionary<string, string?>
        {
            ["size"] = $"{capture.Width}x{capture.Height}",
            ["samples"] = $"{capture.Image.Rows.Format.Bits}-bit {sampleType}",
            ["cfa"] = capture.Pattern?.ToString() ?? "none: RGB",
            ["black"] = DescribeBlack(capture),
            ["white"] = Invariant($"{capture.Levels.White.Min()}"),
            ["mean"] = DescribeMean(preview),
            ["camera"] = info.Camera,
            ["lens"] = info.Lens,
            ["exposure"] = info.DescribeExposure(),
            ["date"] = info.Date,
            ["asShotNeutral"] = info.AsShotNeutral is { } neutral ? Listed(neutral, decimals: 4) : null,
            ["corrections"] = capture.Corrections.Count == 0 ? null : string.Join("; ", capture.Corrections),
        };
    }

    private static string DescribeBlack(Capture capture)
    {
        if (capture.BlackIsAssumed)
            return "0 (assumed)";

        double[] black = capture.Levels.Black;
        return black.Min() == black.Max() ? Invariant($"{black[0]}") : Invariant($"{black.Min()} to {black.Max()}");
    }

    private static string? DescribeMean(Preview preview)
    {
        if (preview.Rgb.Length == 0)
            return null;

        Triple mean = Triple.Of(channel => preview.Rgb.Where((_, index) => index % 3 == channel).Average());
        return Listed(mean, decimals: 4);
    }
}
