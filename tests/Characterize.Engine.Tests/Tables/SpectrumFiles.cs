using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Tables;

/// <summary>One column of a file of spectra.</summary>
internal sealed record SpectrumColumn(string Heading, Spectrum Values);

/// <summary>What a file was read as, with its highest peak at 1, and what was said of it.</summary>
internal sealed record ReadSpectra(double[] Values, IReadOnlyList<Finding> Findings)
{
    public string Said => string.Join('\n', Findings.Select(finding => finding.Message));

    public string Warnings =>
        string.Join('\n', Findings.Where(one => one.Severity != Severity.Note).Select(one => one.Message));

    public double DistanceFrom(params IReadOnlyList<Spectrum> expected)
    {
        double peak = expected.Max(curve => curve.Max);
        double[] values = [.. expected.SelectMany(curve => curve.Scale(1 / peak).ToArray())];
        return values.Length == Values.Length
            ? values.Zip(Values, (a, b) => Math.Abs(a - b)).Max()
            : double.PositiveInfinity;
    }
}

/// <summary>Writes files of sensitivities and lights, and reads them as a run would.</summary>
internal static class SpectrumFiles
{
    public static readonly SpectrumColumn Nanometres = new("nm", Spectrum.Of(nm => nm));

    public static IReadOnlyList<Spectrum> Camera => ModelSensors.Typical.Channels;

    public static Spectrum PerPhoton(Spectrum response) => response.Times(Spectrum.Of(nm => 500 / nm));

    public static Spectrum InPhotons(Spectrum power) => power.Times(Spectrum.Of(nm => nm / 500));

    public static string Csv(params IEnumerable<SpectrumColumn> columns) =>
        string.Join(',', columns.Select(one => one.Heading)) + "\n" + Rows(columns.Select(one => one.Values));

    public static string Rows(params IEnumerable<Spectrum> columns)
    {
        string Line(int band) => string.Join(',', columns.Select(column => Invariant($"{column[band]:G9}"))) + "\n";
        return string.Concat(Enumerable.Range(0, Spectrum.Count).Select(Line));
    }

    public static ReadSpectra ReadCamera(string path, string? columns = null, StatedCounting counting = default) =>
        Read(() => SensitivityFile.Read(path).Sensor.Channels, columns, counting);

    public static ReadSpectra ReadLight(string path, string? columns = null, StatedCounting counting = default) =>
        Read(() => [Light.Parse(path).Spectrum], columns, counting);

    private static ReadSpectra Read(Func<IReadOnlyList<Spectrum>> read, string? columns, StatedCounting counting)
    {
        using InputAccount account = InputAccount.Begin();
        account.ColumnChoices = columns is null ? [] : HeadingRow.ParseChoices(columns);
        account.Counting = counting;
        return new ReadSpectra([.. read().SelectMany(curve => curve.ToArray())], Remarks.SoFar);
    }
}
