using Characterize.Engine;
using Characterize.Engine.Diagnosis;

namespace Characterize.Cli.Tests.Library;

/// <summary>The example of docs/library.md.</summary>
internal static class ProductionLine
{
    public static bool Passes(string unit, CameraRgb[] counts, TextWriter log, CancellationToken cancel)
    {
        var station = new Characterizer
        {
            Camera = "Acme M1",
            ProfileName = "Line 2",
            Format = new RawFormat
            {
                Size = (600, 400),
                Bits = 14,
                ColorFilter = "RGGB",
                Black = 512,
                White = 16383,
            },
        };
        ChartShot[] shots =
        [
            new("A", $"{unit}/a.raw") { Darks = [$"{unit}/dark.raw"] },
            new("D65", $"{unit}/d65.raw") { Darks = [$"{unit}/dark.raw"] },
        ];

        Characterization made = station.ProfileFromShots(shots, $"{unit}/out", cancellationToken: cancel);
        foreach (Finding finding in made.Findings)
            log.WriteLine($"{finding.Code}: {finding.Message} {finding.Remedy}");
        if (!made.IsUsable)
            return false;

        // The station has averaged the patches of a third shot itself.
        ChartShot check = ChartShot.FromReadings("D50", counts);
        var checker = new Characterizer
        {
            Format = new RawFormat { Black = 512, White = 16383 },
        };
        ProfileScore score = checker.Verify($"{unit}/out/profile.dcp", [check], cancellationToken: cancel);
        foreach (PatchScore patch in score.Lights.SelectMany(light => light.Patches))
            log.WriteLine($"{patch.Name}: ΔE00 {patch.DeltaE2000:0.0}");

        return score.IsUsable && score.Lights[0].MeanDeltaE2000 < 2;
    }
}
