using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>What a report says about spectral sensitivities. The terminal shows its tables too.</summary>
internal static class SensorPages
{
    /// <summary>A matrix has a column for each channel. A judgement: no more fit into half of the page.</summary>
    private const int MostChannelsInHalfAPage = 4;

    public const string BasicProfilesNote =
        "ΔE00 is on the 632 bundled reflectances under equal energy, against that white. "
        + "The matrices take grey-balanced values to XYZ.";

    public static IEnumerable<Section> Sections(SensorAnalysis sensor, Observer observer)
    {
        yield return SensitivitiesPage(sensor);
        yield return BasicProfilesPage(sensor, observer);
        foreach (SensitivityCheck check in sensor.Checks ?? [])
            yield return new Section($"The sensitivities against a capture under {check.Light}", Check(check));
    }

    public static Block[] Factors(SensorAnalysis sensor)
    {
        static string Stated(double value, double? uncertainty) =>
            uncertainty is null ? Fixed(value, 4) : EstimatePages.PlusMinus(value, uncertainty.Value, 4);

        EstimateMark? mark = sensor.Estimated;
        Grid factors = Grid.Facts(
            (
                "Neugebauer",
                WithParts(
                    Stated(sensor.Neugebauer, mark?.NeugebauerUncertainty),
                    sensor.ChannelNames,
                    sensor.NeugebauerByChannel
                )
            ),
            ("Vora", Stated(sensor.Vora, mark?.VoraUncertainty)),
            ("CQF", WithParts(Stated(sensor.Cqf, mark?.CqfUncertainty), ["x", "y", "z"], sensor.CqfParts))
        );
        return
        [
            new Heading(Marked("Quality factors (the eye would score 1)", sensor)),
            factors,
            .. MetamerismIndices(sensor),
        ];
    }

    public static string Marked(string title, SensorAnalysis sensor) =>
        sensor.Estimated is null ? title : $"{title}, estimated";

    public static Block[] BasicProfiles(SensorAnalysis sensor)
    {
        Grid merits = Compare(
            sensor.BasicProfiles.Named(),
            basic => basic.Name,
            ("Merit, XYZ", basic => Fixed(basic.Result.Merit.Xyz, 4)),
            ("Merit, orthonormal", basic => Fixed(basic.Result.Merit.Orthonormal, 4)),
            ("Merit, L*a*b*", basic => Fixed(basic.Result.Merit.Lab, 4)),
            ("ΔE00, mean / max", basic => $"{basic.Result.DeltaE2000}"),
            ("Noise gain", basic => Listed(basic.Result.NoiseGain, 1))
        );

        IEnumerable<Block[]> matrices = sensor
            .BasicProfiles.Named()
            .Select(basic => BasicMatrix(basic.Name, basic.Result));
        int matricesInARow = sensor.Sensitivities.Length > MostChannelsInHalfAPage ? 1 : 2;
        return [merits, new Paragraph(BasicProfilesNote, Quiet: true), .. InRowsOf(matricesInARow, matrices)];
    }

    public static Block[] Whites(SensorAnalysis sensor)
    {
        if (sensor.Lights.Count == 0)
            return [];

        List<(string Label, string? Value)> whites = [];
        foreach (LightAnalysis light in sensor.Lights)
            whites.Add(($"By the matrix for {light.Light}", $"{light.ReferenceWhite}"));
        return
        [
            new Heading("Reference white: the colour that reads alike in all three channels"),
            Grid.Facts([.. whites]),
        ];
    }

    public static Block[] Check(SensitivityCheck check)
    {
        string summary =
            $"Measured against predicted under {check.Light}: ΔE00 mean / max {check.DeltaE2000}, "
            + "each white-balanced and through one matrix. "
            + $"The measured neutral over the predicted is {Listed(check.Balance, 3)}.";
        string[] headings = ["Patch", "Predicted R", "G", "B", "Measured R", "G", "B", "ΔE00"];
        return [new Paragraph(summary), new Grid(headings, [.. check.Patches.Select(CheckRow)])];
    }

    public static string TitleOf(string name, BasicProfileResult basic) =>
        basic.Offset == default ? name : $"{name}, plus {Listed(basic.Offset, 4)}";

    private static Section SensitivitiesPage(SensorAnalysis sensor)
    {
        var figures = new SideBySide([SensorFigures.Sensitivities(sensor)], [SensorFigures.Gamut(sensor)]);
        return new Section(Marked("Spectral sensitivities", sensor), [figures, .. Factors(sensor), .. Whites(sensor)]);
    }

    private static Section BasicProfilesPage(SensorAnalysis sensor, Observer observer)
    {
        List<Block[]> estimates = [];
        foreach ((string name, BasicProfileResult basic) in sensor.BasicProfiles.Named())
            estimates.Add([SensorFigures.EstimatedObserver(name, basic, observer)]);

        Block[] blocks = [.. BasicProfiles(sensor), .. InRowsOf(2, estimates)];
        return new Section(Marked("The four basic profiles", sensor), blocks, StandAlone: true);
    }

    public static IEnumerable<SideBySide> InRowsOf(int count, IEnumerable<Block[]> columns) =>
        columns.Chunk(count).Select(row => new SideBySide([.. row]));

    private static string WithParts(string whole, string[] names, double[] parts)
    {
        IEnumerable<string> named = names.Zip(parts, (name, part) => $"{name} {Fixed(part, 4)}");
        return $"{whole} ({string.Join(", ", named)})";
    }

    private static Block[] MetamerismIndices(SensorAnalysis sensor)
    {
        if (sensor.Smi is null)
            return [];

        // The standard's D55 comes first, and only once if it is among the user's lights too.
        SmiSet[] sets = [sensor.Smi, .. sensor.Lights.Select(light => light.Smi)];
        Grid table = Compare(
            [.. sets.DistinctBy(smi => smi.Light)],
            smi => smi.Light,
            ("The chart's coloured patches", smi => Fixed(smi.ColorChecker18, 1)),
            ("CIE 13.3 samples 1-8", smi => Fixed(smi.Cie8, 1)),
            ("Your reflectances", smi => smi.Own is null ? null : Fixed(smi.Own, 1))
        );
        var heading = new Heading("DSC/SMI, after ISO 17321-1, with a white-preserving matrix optimised for each set");
        return [heading, table];
    }

    private static Block[] BasicMatrix(string name, BasicProfileResult basic) =>
        Matrix(TitleOf(name, basic), basic.Matrix);

    private static string[] CheckRow(CheckedPatch patch) =>
        [
            $"{patch.Id} {patch.Name}",
            .. Cells(patch.Predicted, 4),
            .. Cells(patch.Measured, 4),
            Fixed(patch.DeltaE2000, 2),
        ];
}
