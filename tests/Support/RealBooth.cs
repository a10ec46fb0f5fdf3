using Characterize.Engine.Charts;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;

namespace Characterize.Support;

/// <summary>
/// A real camera under seven measured lights, from the public corpus: readings of a Classic to profile from, and of a
/// SpyderCheckr 48 with its true colours to score on.
/// </summary>
internal static class RealBooth
{
    public static readonly string[] Lamps = ["IN-29", "IN-30", "JN-A", "JN-D50", "JN-D65", "JN-F", "OUT-38"];

    public static Chart Chart => Chart.Load(null, PathOf("classic-reflectances"));

    public static Light Measured(string lamp) => Light.Parse(PathOf($"light-{lamp}"));

    public static LitFrames Shot(string lamp, Light statedAs) => new(statedAs, new FrameSet(PathOf($"classic-{lamp}")));

    /// <summary>The mean ΔE00 of a DCP, balanced for the lamp's white, at the exposure that suits it best.</summary>
    public static double Score(string dcp, string lamp)
    {
        DngProfile profile = ProfileReader.Read(dcp);
        var model = new DngColorModel(profile, Measured(lamp).White.ToChromaticity());
        CameraTransform transform = CameraTransform.Of(profile, model);

        double[][] rows = [.. File.ReadLines(PathOf($"test-{lamp}")).Skip(1).Select(Numbers)];
        Triple[] rendered =
        [
            .. rows.Select(row => transform.ToPcs(new Triple(row[0], row[1], row[2]) * model.Neutral).Vector),
        ];
        Lab[] truths = [.. rows.Select(row => new Lab(row[3], row[4], row[5]))];

        double MeanError(double logExposure) =>
            truths
                .Zip(rendered, (truth, xyz) =>
                    ColorDifference.DeltaE2000(truth, Xyz.From(xyz * Math.Exp(logExposure)).ToLab(Xyz.D50))
                )
                .Average();

        return MeanError(Minimum.Of(MeanError, -1, 1));
    }

    private static double[] Numbers(string line) =>
        [.. line.Split(',').Select(field => double.Parse(field, CultureInfo.InvariantCulture))];

    private static string PathOf(string name) => Path.Combine(Corpus.Folder, $"truth/{name}.csv");
}
