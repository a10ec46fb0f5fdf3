using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tables;

/// <summary>A camera's measured spectral sensitivities.</summary>
internal sealed record SensitivityFile(
    string Path,
    string Camera,
    Sensor Sensor,
    string[] ChannelNames,
    IReadOnlyList<string> Notes
)
{
    private const double DistinctNanometres = 15;

    public static SensitivityFile Read(string path) => From(SpectralTable.Require(TableReader.Read(path)));

    public static SensitivityFile From(SpectralTable table)
    {
        List<string> notes = [.. table.Notes];
        var channels = table
            .Resample(Extrapolation.Zero)
            .Zip(table.Names, (curve, name) => (Curve: curve, Name: name))
            .ToList();
        if (
            channels.Count == 4
            && channels.FindAll(channel =>
                Table.Key(channel.Name) is "g" or "g1" or "g2" or "gr" or "gb" or "green" or "green1" or "green2"
            )
                is [var first, var second]
        )
        {
            channels[channels.IndexOf(first)] = (
                Spectrum.OfBands(band => (first.Curve[band] + second.Curve[band]) / 2),
                "G"
            );
            channels.Remove(second);
            notes.Add("The two green channels were averaged.");
        }
        try
        {
            _ = new Sensor(channels.Select(channel => channel.Curve));
        }
        catch (ArgumentException error)
        {
            throw table.Source.Error($"these are not a camera's sensitivities: {error.Message}");
        }
        if (channels.FindIndex(channel => !(channel.Curve.Sum > 0)) is >= 0 and var negative)
            throw table.Source.Error(
                $"channel {negative + 1} is mostly negative: sensitivities must be linear, not logarithms"
            );
        if (channels.Count == 3 && RedGreenBlue(table.Source, channels, notes) is { } order)
            channels = [.. order.Select((index, k) => (channels[index].Curve, "RGB"[k].ToString()))];
        double peak = channels.Max(channel => channel.Curve.Max);
        string camera =
            table.Source.Stated("camera") is { } stated && table.Source.Rows[0][0].Text != "camera"
                ? stated
                : System.IO.Path.GetFileNameWithoutExtension(table.Source.Path);
        return new(
            table.Source.Path,
            camera,
            new Sensor(channels.Select(channel => channel.Curve.Scale(1 / peak))),
            [.. channels.Select(channel => channel.Name)],
            notes
        );
    }

    /// <summary>The sensor, for work that needs red, green and blue.</summary>
    public Sensor RequireThreeChannels() =>
        Sensor.Channels.Count == 3
            ? Sensor
            : throw new Files.InputException(
                Path,
                $"it has {Sensor.Channels.Count} channels, and profiles and captures need exactly red, green and blue"
            );

    /// <summary>The order by where the curves lie, if that is certain; else by their names; else null, for as they stand.</summary>
    private static int[]? RedGreenBlue(Table table, List<(Spectrum Curve, string Name)> channels, List<string> notes)
    {
        double[] centers =
        [
            .. channels
                .Select(channel => channel.Curve.Times(channel.Curve))
                .Select(power => Vectors.Dot(power.Values, Spectrum.Wavelengths) / power.Sum),
        ];
        int[] byCurve = [.. Enumerable.Range(0, 3).OrderByDescending(k => centers[k])];
        int[] byName =
        [
            .. ColumnNames.Rgb.Select(names => channels.FindIndex(channel => names.Contains(Table.Key(channel.Name)))),
        ];
        bool named = !byName.Contains(-1);
        if (
            centers[byCurve[0]] - centers[byCurve[1]] < DistinctNanometres
            || centers[byCurve[1]] - centers[byCurve[2]] < DistinctNanometres
        )
            return named ? byName : null;
        if (named && !byName.SequenceEqual(byCurve))
            notes.Add(
                "The channels' names contradict their curves; they were put in the order red, green, blue by their curves."
            );
        else if (!byCurve.SequenceEqual([0, 1, 2]))
            notes.Add($"The channels of this {table.Kind} file were put in the order red, green, blue.");
        return byCurve;
    }
}
