using Characterize.Engine.Results;
using ScottPlot;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Reports;

/// <summary>The report of a ranking. Its summary is also what the terminal shows.</summary>
internal static class RankingReport
{
    /// <summary>The figure's height over its width.</summary>
    private const double ScatterAspect = 0.6;

    private const string MethodText =
        "Every figure is computed from the cameras' spectral sensitivities, from 380 to 780 nm by 5. "
        + "Each SMI has its own white-preserving matrix, optimised for the mean ΔE*ab that it is made from.";

    private const string TableNote =
        "SMI is after ISO 17321-1, under D55, on the chart's coloured patches and on CIE 13.3 samples 1-8. "
        + "ΔE00 is the fitted matrix's mean on the training reflectances, against each light's white.";

    public static Document Of(Ranking ranking, Provenance provenance, string training)
    {
        List<Block> blocks = [.. Summary(ranking)];
        if (ranking.Cameras.Any(camera => camera.Smi?.ColorChecker18 is not null))
            blocks.Add(SmiAgainstVora(ranking));
        blocks.AddRange(Findings(ranking.Findings));

        return new Document(
            $"Ranking of {ranking.Cameras.Count} cameras",
            [new Section("Camera ranking", blocks), Method([MethodText], provenance, ("Training set", training))]
        );
    }

    public static Block[] Summary(Ranking ranking)
    {
        string[] errorHeadings = [.. ranking.LightNames().Select(light => $"ΔE00 {light}")];
        string[] headings = ["Camera", "SMI 18", "SMI 8", "Vora", "Neugebauer", "CQF", .. errorHeadings];
        string[][] rows = [.. ranking.Cameras.Select(camera => CameraRow(camera, errorHeadings.Length))];
        return [new Grid(headings, rows), new Paragraph(TableNote, Quiet: true)];
    }

    private static string[] CameraRow(RankedCamera camera, int lightCount)
    {
        List<string> cells =
        [
            $"{camera.Rank}. {camera.MarkedName()}",
            Fixed(camera.Smi?.ColorChecker18, 1),
            Fixed(camera.Smi?.Cie8, 1),
            Fixed(camera.Vora, 4),
            Fixed(camera.Neugebauer, 4),
            Fixed(camera.Cqf, 4),
        ];
        for (int light = 0; light < lightCount; light++)
            cells.Add(Fixed(camera.Lights.ElementAtOrDefault(light)?.DeltaE2000.Mean, 2));
        return [.. cells];
    }

    private static Figure SmiAgainstVora(Ranking ranking) =>
        new(
            "SMI on the chart's coloured patches under D55, against Vora's factor. Each number is a rank in the table.",
            plot => DrawSmiAgainstVora(plot, ranking),
            ScatterAspect,
            Wide: true
        );

    private static void DrawSmiAgainstVora(Plot plot, Ranking ranking)
    {
        RankedCamera[] shown = [.. ranking.Cameras.Where(camera => camera.Smi?.ColorChecker18 is not null)];
        double[] voras = [.. shown.Select(camera => camera.Vora)];
        double[] smis = [.. shown.Select(camera => camera.Smi!.ColorChecker18!.Value)];
        plot.Dots(voras, smis, Plots.BlueSeries);

        plot.Numbers(
            shown.Select((camera, index) => new NumberedPoint(camera.Rank, new Coordinates(voras[index], smis[index]))),
            others: []
        );
        plot.Titles("Vora's factor", "SMI");
    }
}
