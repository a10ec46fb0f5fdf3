using Characterize.Engine.Files;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tables;

/// <summary>A camera's spectral sensitivities.</summary>
internal sealed record SensitivityFile(string Path, string Camera, Sensor Sensor, string[] ChannelNames)
{
    /// <summary>What shows that each channel has its own scale; null if nothing does.</summary>
    public string? LostBalance { get; init; }

    /// <summary>Null unless the curves were estimated from chart captures.</summary>
    public EstimateMark? Estimate { get; init; }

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
        Array.ConvertAll(cameras, camera => camera.Name ?? StatedCamera.In(camera.Spectra));

    public static SensitivityFile From(CameraSpectra camera)
    {
        SensitivityFile file = From(camera.Spectra);
        return file with { Camera = camera.Name ?? file.Camera };
    }

    public static SensitivityFile From(SpectralTable table)
    {
        HeadedSeries[] all = HeadedSeries.AllIn(table);
        if (Array.Find(all, one => one.HoldsWavelengths(table)) is { } second)
        {
            throw table.Source.Error(
                $"{second.Label} holds wavelengths too; curves with their own must each be a pair of columns, "
                    + "in nm, with no other numbers beside them"
            );
        }

        List<HeadedSeries> used = ChannelChoice.Choose(all);
        PhotonCounting counting = PhotonCounting.OfSensitivities(table, used);
        List<Channel> channels = Channels.Of(
            table.Source,
            used.ConvertAll(one => counting.ToEnergyResponse(table, one))
        );

        EstimateMark? estimate = table.Source.Estimate;
        estimate?.Announce(table.Source.Path);
        SayHowRead(table, channels, counting);
        HeadedSeries.NameUnused(table.Source, all.Except(used), "say what it is: R, G, G2, B or band");
        used.ForEach(series => series.WarnIfCutShort(table));

        Sensor sensor = SensorOf([.. channels.Select(channel => channel.Curve)]);
        string[] names = [.. channels.Select((channel, index) => channel.Name is "" ? $"{index + 1}" : channel.Name)];
        return new SensitivityFile(table.Source.Path, StatedCamera.In(table), sensor, names)
        {
            LostBalance = estimate is null
                ? ChannelScaling.Find(used.ConvertAll(one => one.Curve), sensor)
                : LostBalanceOf(estimate),
            Estimate = estimate,
        };
    }

    /// <summary>The curves, with the highest peak at 1.</summary>
    public static Sensor SensorOf(Spectrum[] curves)
    {
        double peak = curves.Max(curve => curve.Max);
        return new Sensor(curves.Select(curve => curve.Scale(1 / peak)));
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

    /// <summary>Estimated curves share a scale, even where their peaks happen to be alike.</summary>
    private static string? LostBalanceOf(EstimateMark estimate) =>
        estimate.WhiteBalanced ? "were estimated from white-balanced captures" : null;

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

    private static void SayHowRead(SpectralTable table, List<Channel> channels, PhotonCounting counting)
    {
        string labels = Listing.Of([.. channels.Select(channel => channel.Label)]);
        string roles = channels.Count == 3 ? "red, green, blue" : $"{channels.Count} channels";
        string quantity = counting.CountsPhotons ? "per photon" : "per watt";
        string beyond = HeadedSeries.DescribeExtrapolation(table, channels.SelectMany(channel => channel.Sources));

        Remarks.Met(Encounter.Sensitivities);
        Remarks.Assumed(table.Source.Path, $"{labels} were read as {roles}, {quantity}{counting.Reason}.{beyond}");
    }
}
