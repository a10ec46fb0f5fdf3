using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Instruments;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Tables;

internal sealed record LabColumn(string Heading, double[] Values, string Unit = "");

/// <summary>What a reader made of a table: the numbers that its result rests on, and what it said.</summary>
internal sealed record Outcome(double[] Numbers, Finding[] Findings, string? Error = null)
{
    public Finding[] Warnings => Array.FindAll(Findings, finding => finding.Severity != Severity.Note);

    public string Notes => string.Join(' ', Findings.Except(Warnings).Select(finding => finding.Message));

    public string Alarms => Error ?? string.Join(' ', Warnings.Select(one => $"{one.Message} {one.Remedy}"));

    public bool Equals(Outcome other, double tolerance) =>
        Numbers.Length == other.Numbers.Length
        && Numbers.Zip(other.Numbers, (a, b) => Math.Abs(a - b) <= tolerance * Math.Abs(a) + 1e-12).All(near => near);
}

/// <summary>A table of one kind, column by column, to be changed and read.</summary>
internal sealed record LabTable(string Kind, LabColumn[] Columns)
{
    public double[] this[string heading] => Columns.Single(column => column.Heading == heading).Values;

    public static LabTable Of(string kind)
    {
        string[][] lines =
        [
            .. TextOf(kind).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(l => l.Split(',')),
        ];
        double[] ValuesOf(int column) => [.. lines.Skip(1).Select(line => CellParser.NumberIn(line[column]))];

        return new LabTable(kind, [.. lines[0].Select((heading, column) => new LabColumn(heading, ValuesOf(column)))]);
    }

    public static Outcome Read(string kind, string text, string? columns = null)
    {
        using var scratch = new Scratch();
        using InputAccount account = InputAccount.Begin();
        account.ColumnChoices = columns is null ? [] : HeadingRow.ParseChoices(columns);
        try
        {
            return new Outcome([.. NumbersOf(kind, scratch.Write("table.csv", text))], [.. account.Findings]);
        }
        catch (InputException error)
        {
            return new Outcome([], [], error.Message);
        }
    }

    public LabTable With(string heading, IEnumerable<double> values) =>
        this with
        {
            Columns = [.. Columns, new LabColumn(heading, [.. values])],
        };

    public LabTable Without(params string[] headings) =>
        this with
        {
            Columns = Array.FindAll(Columns, column => !headings.Contains(column.Heading)),
        };

    public LabTable Recast(string heading, string newHeading, Func<double, double>? convert = null) =>
        Without(heading).With(newHeading, this[heading].Select(convert ?? (value => value)));

    public Outcome Read(string? columns = null) => Read(Kind, ToString(), columns);

    public override string ToString()
    {
        string Line(Func<LabColumn, string> cell) => string.Join(',', Columns.Select(cell)) + "\n";

        string units = Columns.Any(column => column.Unit.Length > 0) ? Line(column => column.Unit) : "";
        IEnumerable<string> rows = Columns[0].Values.Select((_, row) => Line(one => Invariant($"{one.Values[row]}")));
        return Line(column => $"\"{column.Heading}\"") + units + string.Concat(rows);
    }

    private static string TextOf(string kind) =>
        kind switch
        {
            "oecf" => Bench.ExposureSeries(Bench.Responses["gamma"]),
            "scan" => Bench.Scan(ModelSensors.Typical, Bench.Responses["linear"], step: 8),
            "colorimeter" => Bench.ColorimeterTable(ModelSensors.Typical, 4, 5.6),
            "readings" => "R,G,B\n"
                + string.Concat(Samples.Simulated("D65").Patches.Select(rgb => Samples.Line(rgb[0], rgb[1], rgb[2]))),
            _ => "patch,weight\n2,3\n7,0.5\n13,2\n20,4\n",
        };

    private static IEnumerable<double> NumbersOf(string kind, string path)
    {
        if (kind == "weights")
            return PatchWeights.Parse(Samples.Chart.Names, exclude: null, path)!;
        if (kind == "readings")
        {
            ChartReadings readings = ReadingsFile.Read(TableReader.Read(path), new(Samples.Chart));
            return readings.Patches.SelectMany(patch => patch.Rgb.Vector.ToArray().Append(patch.ClippedShare));
        }

        MeasurementTable table = MeasurementTable.Read(path, new());
        if (kind == "oecf")
            return Oecf.Of(table).Channels.SelectMany(curve => curve.Exposures.Concat(curve.Levels));
        if (kind == "colorimeter")
        {
            return ColorimeterTable
                .Read(table)
                .Pairs.SelectMany(pair =>
                    (double[])[.. pair.Rgb.ToArray(), .. pair.Xyz.Vector.ToArray(), pair.Exposure.Factor()]
                );
        }

        ScanTable scan = ScanTable.Read(table);
        ScanFrame[] frames = [.. scan.Channels.SelectMany(channel => channel)];
        return
        [
            .. scan.Wavelengths,
            .. frames.Select(frame => frame.Exposure),
            .. frames.Select(frame => frame.Signal),
        ];
    }
}
