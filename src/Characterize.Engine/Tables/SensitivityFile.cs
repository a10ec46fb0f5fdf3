using Characterize.Engine.Files;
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
    /// <summary>
    /// Curves whose centres are this far apart can be told as red, green and blue. A judgement: an ordinary camera's
    /// are several times as far.
    /// </summary>
    private const double DistinctNanometres = 15;

    private static readonly string[] GreenNames = ["g", "g1", "g2", "gr", "gb", "green", "green1", "green2"];

    /// <summary>A path, followed by # and a camera's number or name where the file holds several.</summary>
    public static SensitivityFile Read(string text)
    {
        FileChoice file = FileChoice.Parse(text);
        CameraSpectra[] cameras = CamerasIn(TableReader.Read(file.Path));
        return From(cameras[file.IndexIn(NamesOf(cameras), "cameras")]);
    }

    /// <summary>Every camera of a file, unless one is chosen.</summary>
    public static SensitivityFile[] ReadAll(string text)
    {
        FileChoice file = FileChoice.Parse(text);
        return file.Choice is null ? Array.ConvertAll(CamerasIn(TableReader.Read(file.Path)), From) : [Read(text)];
    }

    public static string[] NamesOf(CameraSpectra[] cameras) =>
        Array.ConvertAll(cameras, camera => camera.Name ?? CameraNameOf(camera.Spectra.Source));

    public static SensitivityFile From(CameraSpectra camera)
    {
        SensitivityFile file = From(camera.Spectra);
        return file with { Camera = camera.Name ?? file.Camera };
    }

    public static SensitivityFile From(SpectralTable table)
    {
        List<string> notes = [.. table.Notes];
        Spectrum[] curves = table.Resample(Extrapolation.Zero);
        List<Channel> channels = [.. table.Names.Zip(curves, (name, curve) => new Channel(name, curve))];

        if (channels.Count == 4)
            AverageGreens(channels, notes);

        CheckAreSensitivities(table.Source, channels);

        if (channels.Count == 3)
            channels = AsRedGreenBlue(table.Source, channels, notes);

        double peak = channels.Max(channel => channel.Curve.Max);
        var sensor = new Sensor(channels.Select(channel => channel.Curve.Scale(1 / peak)));
        string[] names = [.. channels.Select(channel => channel.Name)];
        return new SensitivityFile(table.Source.Path, CameraNameOf(table.Source), sensor, names, notes);
    }

    /// <summary>The sensor, for work that needs red, green and blue.</summary>
    public Sensor RequireThreeChannels()
    {
        if (Sensor.Channels.Count == 3)
            return Sensor;

        throw new InputException(
            Path,
            $"it has {Sensor.Channels.Count} channels, and profiles and captures need exactly red, green and blue"
        );
    }

    private static CameraSpectra[] CamerasIn(Table table)
    {
        SpectralTable? spectra = SpectralTable.Find(table);
        if (spectra is not null)
            return [new CameraSpectra(Name: null, spectra)];

        CameraSpectra[] database = CameraDatabase.Find(table);
        if (database.Length == 0)
            throw SpectralTable.NoneIn(table);

        return database;
    }

    /// <summary>A Bayer sensor's two greens are often measured apart.</summary>
    private static void AverageGreens(List<Channel> channels, List<string> notes)
    {
        List<Channel> greens = channels.FindAll(channel => channel.IsNamed(GreenNames));
        if (greens.Count != 2)
            return;

        Spectrum mean = Spectrum.OfBands(band => (greens[0].Curve[band] + greens[1].Curve[band]) / 2);
        channels[channels.IndexOf(greens[0])] = new Channel("G", mean);
        channels.Remove(greens[1]);
        notes.Add("The two green channels were averaged.");
    }

    private static void CheckAreSensitivities(Table table, List<Channel> channels)
    {
        try
        {
            _ = new Sensor(channels.Select(channel => channel.Curve));
        }
        catch (ArgumentException error)
        {
            throw table.Error($"these are not a camera's sensitivities: {error.Message}");
        }

        int negative = channels.FindIndex(channel => channel.Curve.Sum <= 0);
        if (negative >= 0)
            throw table.Error(
                $"channel {negative + 1} is mostly negative: sensitivities must be linear, not logarithms"
            );
    }

    /// <summary>Ordered by where the curves lie, if that is certain; else by their names; else as they stand.</summary>
    private static List<Channel> AsRedGreenBlue(Table table, List<Channel> channels, List<string> notes)
    {
        int[]? byCurve = OrderByCurve(channels);
        int[]? byName = OrderByName(channels);
        if (byCurve is null)
            return byName is null ? channels : Arrange(channels, byName);

        if (byName is not null && !byName.SequenceEqual(byCurve))
        {
            notes.Add(
                "The channels' names contradict their curves; "
                    + "they were put in the order red, green, blue by their curves."
            );
        }
        else if (byCurve is not [0, 1, 2])
        {
            notes.Add($"The channels of this {table.Kind} file were put in the order red, green, blue.");
        }
        return Arrange(channels, byCurve);
    }

    /// <summary>The places of red, green and blue; null if two curves lie too near each other to tell.</summary>
    private static int[]? OrderByCurve(List<Channel> channels)
    {
        double[] centers = [.. channels.Select(channel => CenterWavelength(channel.Curve))];
        int[] order = [.. Enumerable.Range(0, 3).OrderByDescending(k => centers[k])];

        double redToGreen = centers[order[0]] - centers[order[1]];
        double greenToBlue = centers[order[1]] - centers[order[2]];
        return redToGreen < DistinctNanometres || greenToBlue < DistinctNanometres ? null : order;
    }

    /// <summary>The places of red, green and blue; null unless all three are named.</summary>
    private static int[]? OrderByName(List<Channel> channels)
    {
        int[] order = Array.ConvertAll(ColumnNames.Rgb, names => channels.FindIndex(channel => channel.IsNamed(names)));
        return order.Contains(-1) ? null : order;
    }

    /// <summary>The centroid of the curve's square, in which side lobes count for little.</summary>
    private static double CenterWavelength(Spectrum curve)
    {
        Spectrum squared = curve.Times(curve);
        return squared.Dot(Spectrum.Of(nm => nm)) / squared.Sum;
    }

    private static List<Channel> Arrange(List<Channel> channels, int[] order) =>
        [new("R", channels[order[0]].Curve), new("G", channels[order[1]].Curve), new("B", channels[order[2]].Curve)];

    private static string CameraNameOf(Table table)
    {
        string? stated = table.Stated("camera");
        bool isColumnHeading = table.Rows[0][0].Text == "camera";
        if (stated is null || isColumnHeading)
            return System.IO.Path.GetFileNameWithoutExtension(table.Path);

        return stated;
    }

    private sealed record Channel(string Name, Spectrum Curve)
    {
        public bool IsNamed(string[] keys) => keys.Contains(Table.Key(Name));
    }
}
