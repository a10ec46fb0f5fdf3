using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Workflows;

/// <summary>
/// Inspects a table. No command says what it should be, so the readers are tried in turn: a light, sensitivities,
/// a reference, other spectra, readings.
/// </summary>
internal static class TableInspector
{
    private const int MostNamesListed = 24;

    /// <summary>A judgement: a spectrum with its dark reading, its error and another unit.</summary>
    private const int MostSeriesOfLight = 4;

    /// <summary>A judgement: four channels, each with two more columns.</summary>
    private const int MostSeriesOfCamera = 12;

    private static readonly Quantity[] ScanQuantities = [Quantity.Radiance, Quantity.Seconds, Quantity.Exposure];

    public static Inspection Inspect(InputFile file, Table table)
    {
        Columns? readings = Attempt.OrNull(() =>
            Columns.Find(table, ColumnNames.Rgb) ?? Columns.Find(table, Quantity.File.Spellings)
        );

        // A monochromator scan has a column of wavelengths too.
        bool isMeasurementTable = Array.Exists(ScanQuantities, quantity => readings?.IndexOf(quantity) >= 0);
        SpectralTable? spectra = isMeasurementTable ? null : SpectralTable.Find(table);
        if (spectra is not null)
            return InspectSpectra(file, table, spectra);

        CameraSpectra[] database = readings is null ? CameraDatabase.Find(table) : [];
        if (database.Length > 0)
            return InspectDatabase(file, table, database);

        if (readings is null || AreBlank(readings))
            return InspectColors(file, table, ColorSetReader.Require(table), spectra: null);

        return InspectReadings(file, table, readings);
    }

    /// <summary>A reference may have RGB columns that hold only zeros.</summary>
    private static bool AreBlank(Columns readings)
    {
        int firstColumn = readings.Three("RGB", ColumnNames.Rgb)?[0] ?? 0;
        return readings.Rows.All(row => row[firstColumn].Number == 0);
    }

    private static Inspection InspectSpectra(InputFile file, Table table, SpectralTable spectra)
    {
        var facts = new Dictionary<string, string?> { ["format"] = table.Kind, ["spectra"] = spectra.Describe() };

        if (
            spectra.Series.Length <= MostSeriesOfLight
            && MeasuredLights.Candidates(HeadedSeries.AllIn(spectra)).Length == 1
        )
        {
            Light light = MeasuredLights.From(spectra, choice: null);
            facts["white"] = WhitePoint.Of(light.White).ToString();
            return Inspection.From(file, "light, or one spectrum", facts);
        }

        SensitivityFile? camera = FindSensitivities(spectra);
        if (camera is not null)
        {
            facts["camera"] = camera.Camera;
            if (camera.Estimate is not null)
                facts["origin"] = "estimated from chart captures";
            facts["channels"] = string.Join(", ", camera.Sensor.Channels.Zip(camera.ChannelNames, DescribeChannel));
            return Inspection.From(file, "sensitivities", facts);
        }

        ColorSet? colors = Attempt.OrNull(() => ColorSetReader.Find(table));
        if (colors is not null)
            return InspectColors(file, table, colors, spectra);

        facts["names"] = string.Join(", ", spectra.Names.Take(MostNamesListed));
        return Inspection.From(file, "spectra", facts);
    }

    private static Inspection InspectDatabase(InputFile file, Table table, CameraSpectra[] cameras)
    {
        var facts = new Dictionary<string, string?>
        {
            ["format"] = table.Kind,
            ["spectra"] = cameras[0].Spectra.Describe(),
            ["cameras"] = string.Join(", ", SensitivityFile.NamesOf(cameras)),
        };
        return Inspection.From(file, "sensitivities", facts);
    }

    private static SensitivityFile? FindSensitivities(SpectralTable spectra)
    {
        bool mayBeCamera =
            spectra.Series.Length <= MostSeriesOfCamera
            && ChannelChoice.Choose(HeadedSeries.AllIn(spectra)).Count is 3 or 4;
        return mayBeCamera ? Attempt.OrNull(() => SensitivityBalance.Settle(SensitivityFile.From(spectra))) : null;
    }

    private static string DescribeChannel(Spectrum curve, string name)
    {
        double peakWavelength = Spectrum.WavelengthAt(Array.IndexOf(curve.ToArray(), curve.Max));
        return Invariant($"{name}: peak {curve.Max:0.0000} at {peakWavelength} nm, area {curve.Sum:0.000}");
    }

    private static Inspection InspectColors(InputFile file, Table table, ColorSet colors, SpectralTable? spectra)
    {
        string kind = spectra is null ? "colours" : "reflectances, or other spectra";
        string[] names = colors.Names;
        Lab[] values = colors.Colors;

        // A ColorChecker's reference is shown as it would be used: in the chart's order, under the patches' names.
        Chart? chart = Attempt.OrNull(() => Chart.From(ChartLayout.ColorChecker24, colors, file.Path));
        if (chart is not null)
        {
            kind = "reference for a ColorChecker 24";
            names = chart.Names;
            values = Array.ConvertAll(chart.Reflectances, colors.Basis.LabOf);
        }

        var facts = new Dictionary<string, string?> { ["format"] = table.Kind, ["content"] = colors.Description };
        InspectedColor[] shown = [.. names.Zip(values, (name, lab) => new InspectedColor(name, lab))];
        return Inspection.From(file, kind, facts) with { Colors = shown };
    }

    private static Inspection InspectReadings(InputFile file, Table table, Columns readings)
    {
        var facts = new Dictionary<string, string?>
        {
            ["format"] = table.Kind,
            ["columns"] = readings.Headings,
            ["rows"] = $"{readings.Rows.Count}",
        };
        return Inspection.From(file, "readings", facts);
    }
}
