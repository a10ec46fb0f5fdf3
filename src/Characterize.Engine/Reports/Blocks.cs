using Characterize.Engine.Diagnosis;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Reports;

/// <summary>The blocks and number formats that every report shares.</summary>
internal static class Blocks
{
    public static string Fixed(double? value, int decimals) =>
        value is { } number && double.IsFinite(number)
            ? (Math.Round(number, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture)
            : "–";

    public static string[] Cells(Triple values, int decimals) =>
        [.. values.ToArray().Select(value => Fixed(value, decimals))];

    public static string Listed(Triple values, int decimals) => string.Join(", ", Cells(values, decimals));

    public static string Percent(double share, int decimals = 1) => Fixed(100 * share, decimals) + "%";

    public static Block[] Matrix(string title, Matrix3 matrix, int decimals = 4) =>
        Matrix(title, [.. Enumerable.Range(0, 3).Select(row => matrix.Row(row).ToArray())], decimals);

    public static Block[] Matrix(string title, double[][] rows, int decimals = 4) =>
        [
            new Paragraph(title),
            new Grid(null, [.. rows.Select(row => row.Select(term => Fixed(term, decimals)).ToArray())], 0),
        ];

    /// <summary>A table with one column for each item, from rows of label and cell. A row that no item fills is left out.</summary>
    public static Grid Compare<T>(
        IReadOnlyList<T> items,
        Func<T, string> heading,
        params (string Label, Func<T, string?> Cell)[] rows
    ) =>
        new(
            ["", .. items.Select(heading)],
            [
                .. rows.Where(row => items.Any(item => row.Cell(item) is not null))
                    .Select(row => (string[])[row.Label, .. items.Select(item => row.Cell(item) ?? "–")]),
            ]
        );

    public static Block[] Findings(IEnumerable<Finding> findings) =>
        findings.OrderByDescending(finding => finding.Severity).ToArray() is not { Length: > 0 } sorted
            ? []
            :
            [
                new Heading("Findings"),
                new Grid(
                    ["Finding", "What was found", "Remedy"],
                    [.. sorted.Select(finding => new[] { Label(finding), finding.Message, finding.Remedy })],
                    3
                ),
            ];

    public static string Label(Finding finding) =>
        $"{finding.Severity.ToString().ToLowerInvariant()}: {finding.Code}"
        + (finding.Light is null ? "" : $" ({finding.Light})");

    public static Block[] Tolerances(IReadOnlyList<ToleranceCheck>? checks) =>
        checks is not { Count: > 0 }
            ? []
            :
            [
                new Heading($"Tolerances: {(checks.All(check => check.Passed) ? "PASS" : "FAIL")}"),
                new Grid(
                    ["Light", "Requirement", "Limit", "Measured", "Result"],
                    [
                        .. checks.Select(check =>
                            new[]
                            {
                                check.Light,
                                check.Figure,
                                Fixed(check.Limit, 2),
                                Fixed(check.Value, 2),
                                check.Passed ? "PASS" : "FAIL",
                            }
                        ),
                    ],
                    2
                ),
            ];

    public static Banner Verdict(string subject, IEnumerable<Finding> findings) =>
        new($"{subject}: {findings.Verdict()}", findings.Worst());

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
                .. provenance?.Inputs is { Count: > 0 } inputs
                    ?
                    [
                        new Heading("Inputs"),
                        new Grid(
                            ["File", "SHA-256"],
                            [.. inputs.Select(input => new[] { input.Name, input.Sha256 })],
                            2
                        ),
                    ]
                    : (Block[])[],
            ]
        );
}
