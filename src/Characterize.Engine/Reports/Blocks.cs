using Characterize.Engine.Diagnosis;
using Characterize.Engine.Results;

namespace Characterize.Engine.Reports;

/// <summary>The blocks and number formats that every report shares.</summary>
internal static class Blocks
{
    /// <summary>Stands in a cell that has no value.</summary>
    private const string Dash = "–";

    public static string Today => Invariant($"{DateTime.Now:yyyy-MM-dd}");

    public static string Fixed(double? value, int decimals)
    {
        if (value is not { } number || !double.IsFinite(number))
            return Dash;

        // Adding zero turns -0 into 0, which prints without a sign.
        double rounded = Math.Round(number, decimals) + 0.0;
        return rounded.ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }

    public static string[] Cells(double[] values, int decimals) => [.. values.Select(value => Fixed(value, decimals))];

    public static string[] Cells(Triple values, int decimals) => Cells(values.ToArray(), decimals);

    public static string Listed(Triple values, int decimals) => string.Join(", ", Cells(values, decimals));

    public static string Percent(double share, int decimals = 1) => Fixed(100 * share, decimals) + "%";

    /// <summary>At most <paramref name="longest"/> characters, and never half of one.</summary>
    public static string Shortened(string text, int longest)
    {
        if (text.Length <= longest)
            return text;

        int kept = char.IsLowSurrogate(text[longest - 1]) ? longest - 2 : longest - 1;
        return text[..kept].TrimEnd() + "…";
    }

    public static string RgbLetter(int channel) => "RGB".Substring(channel, 1);

    public static string XyzLetter(int channel) => "XYZ".Substring(channel, 1);

    public static Block[] Matrix(string title, Matrix3 matrix, int decimals = 4) =>
        Matrix(title, [matrix.Row(0).ToArray(), matrix.Row(1).ToArray(), matrix.Row(2).ToArray()], decimals);

    public static Block[] Matrix(string title, double[][] rows, int decimals = 4)
    {
        string[][] cells = [.. rows.Select(row => Cells(row, decimals))];
        return [new Paragraph(title), new Grid(Headings: null, cells, TextColumns: 0)];
    }

    /// <summary>
    /// A table with one column for each item, from rows of label and cell. A row that no item fills is left out.
    /// </summary>
    public static Grid Compare<T>(
        IReadOnlyList<T> items,
        Func<T, string> heading,
        params (string Label, Func<T, string?> Cell)[] rows
    )
    {
        List<string[]> filled = [];
        foreach ((string label, Func<T, string?> cellOf) in rows)
        {
            string?[] cells = [.. items.Select(cellOf)];
            if (cells.Any(cell => cell is not null))
                filled.Add([label, .. cells.Select(cell => cell ?? Dash)]);
        }
        return new Grid(["", .. items.Select(heading)], filled);
    }

    /// <summary>When the report was made, where, and by whom.</summary>
    public static Grid Dateline(Provenance provenance) =>
        Grid.Facts(("Report date", Today), ("Lab", provenance.Lab), ("Operator", provenance.Operator));

    public static Banner Verdict(string subject, IEnumerable<Finding> findings) =>
        new($"{subject}: {findings.Verdict()}", findings.Worst());

    /// <summary>A result that is outside its tolerances fails, however good its captures are.</summary>
    public static Banner Verdict(string subject, IEnumerable<Finding> findings, IEnumerable<ToleranceCheck> checks)
    {
        string[] missed =
        [
            .. checks.Where(check => !check.Passed).Select(check => $"{check.Describe()} ({check.Light})"),
        ];
        return missed.Length == 0
            ? Verdict(subject, findings)
            : new Banner($"FAIL: required {string.Join("; ", missed)}", Severity.Error);
    }

    /// <summary>The worst first; nothing if there are none.</summary>
    public static Block[] Findings(IEnumerable<Finding> findings)
    {
        IEnumerable<Finding> worstFirst = findings.OrderByDescending(finding => finding.Severity);
        string[][] rows = [.. worstFirst.Select(finding => new[] { Label(finding), finding.Message, finding.Remedy })];
        if (rows.Length == 0)
            return [];

        return [new Heading("Findings"), new Grid(["Finding", "What was found", "Remedy"], rows, TextColumns: 3)];
    }

    public static string Label(Finding finding)
    {
        string label = $"{finding.Severity.ToString().ToLowerInvariant()}: {finding.Code}";
        return finding.Light is null ? label : $"{label} ({finding.Light})";
    }

    public static Block[] Tolerances(IReadOnlyList<ToleranceCheck>? checks)
    {
        if (checks is null || checks.Count == 0)
            return [];

        bool allPassed = checks.All(check => check.Passed);
        bool areMeasured = !checks.Any(check =>
            check.Light.EndsWith(Calibration.PredictedMark, StringComparison.Ordinal)
        );
        string[] headings = ["Light", "Requirement", "Limit", areMeasured ? "Measured" : "Value", "Result"];
        return
        [
            new Heading($"Tolerances: {PassOrFail(allPassed)}"),
            new Grid(headings, [.. checks.Select(ToleranceRow)], TextColumns: 2),
        ];
    }

    /// <summary>The last page of every report.</summary>
    public static Section Method(
        IEnumerable<string> paragraphs,
        Provenance? provenance,
        params (string Label, string? Value)[] facts
    ) =>
        new(
            "Method and provenance",
            [
                .. paragraphs.Select(text => new Paragraph(text)),
                new Heading("To repeat this result"),
                Grid.Facts([.. facts, ("Tool", provenance?.Tool), ("Command", provenance?.CommandLine)]),
                .. Inputs(provenance?.Inputs),
            ]
        );

    private static string[] ToleranceRow(ToleranceCheck check) =>
        [check.Light, check.Requirement(), Fixed(check.Limit, 2), Fixed(check.Value, 2), PassOrFail(check.Passed)];

    private static string PassOrFail(bool passed) => passed ? "PASS" : "FAIL";

    private static Block[] Inputs(IReadOnlyList<InputRecord>? inputs)
    {
        if (inputs is null || inputs.Count == 0)
            return [];

        string[][] rows = [.. inputs.Select(input => new[] { input.Name, input.Sha256 })];
        return [new Heading("Inputs"), new Grid(["File", "SHA-256"], rows, TextColumns: 2)];
    }
}
