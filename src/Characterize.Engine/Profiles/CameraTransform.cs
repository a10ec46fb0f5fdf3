using Characterize.Engine.Files;
using Characterize.Engine.Fitting;

namespace Characterize.Engine.Profiles;

/// <summary>
/// Raw values to the profile connection space (PCS: XYZ adapted to D50) at one white balance, by any kind of profile.
/// It is what a raw converter does before it renders.
/// </summary>
/// <param name="Neutral">The raw value of white, with its largest channel at 1.</param>
/// <param name="CameraToPcs">For raw values that are not white-balanced.</param>
internal sealed record CameraTransform(CameraRgb Neutral, Matrix3 CameraToPcs)
{
    private static readonly Matrix3 ProPhotoToPcs = RgbSpace.ProPhoto.RgbToXyz;
    private static readonly Matrix3 PcsToProPhoto = ProPhotoToPcs.Inverse();

    public HueSatMap? Map { get; init; }

    /// <summary>The profile that this was evaluated from; null for an ICC profile.</summary>
    public DngProfile? Profile { get; init; }

    /// <summary>The camera that the profile is for, if it says.</summary>
    public string? Camera { get; init; }

    /// <summary>An ICC profile's curves, by channel and value. They come after the white balance.</summary>
    public Func<int, double, double>? Curve { get; init; }

    /// <summary>An ICC profile's look-up table, for balanced values. It replaces the curves and the matrix.</summary>
    public IccLut? Table { get; init; }

    /// <summary>The name of an ICC profile that has a table and no matrix; otherwise null.</summary>
    private string? TableOnly { get; init; }

    public bool HasMap => Map is not null || Table is not null;

    /// <summary>For values that are divided by the neutral.</summary>
    public Matrix3 BalancedToPcs => CameraToPcs * Matrix3.Diagonal(Neutral);

    /// <summary>Scaled so that the neutral gives Y = 1.</summary>
    public static CameraTransform Of(DngProfile profile, DngColorModel model)
    {
        if (model.Map is not null)
            Remarks.Met(Encounter.HueSatMap);

        Matrix3 cameraToPcs = model.CameraToPcs;
        Xyz white = Xyz.From(cameraToPcs * model.Neutral);
        return new CameraTransform(model.Neutral, cameraToPcs.Scale(1 / white.Y))
        {
            Map = model.Map,
            Profile = profile,
            Camera = profile.Camera,
        };
    }

    /// <summary>
    /// <paramref name="analogBalance"/> and any CameraCalibration are the capture's, which a DCP knows nothing of.
    /// </summary>
    public static CameraTransform Open(
        string path,
        CameraRgb neutral,
        Triple? analogBalance,
        string? capturePath = null
    )
    {
        using InputFile file = InputFile.Open(path);
        if (IccProfile.Recognizes(file))
            return OfIcc(IccBalance.ForBalancedValues(IccProfile.Read(file), neutral.Normalized), neutral.Normalized);

        return AtNeutral(ProfileReader.Read(file), neutral, analogBalance, capturePath);
    }

    /// <inheritdoc cref="Open"/>
    public static CameraTransform AtNeutral(
        DngProfile stored,
        CameraRgb neutral,
        Triple? analogBalance,
        string? capturePath
    )
    {
        DngProfile profile = stored with { AnalogBalance = analogBalance ?? stored.AnalogBalance };
        if (capturePath is not null)
            profile = UnitCalibration.Apply(profile, capturePath);

        return Of(profile, DngColorModel.AtNeutral(profile, neutral));
    }

    public CameraTransform WithoutMap() =>
        TableOnly is null
            ? this with
            {
                Map = null,
                Table = null,
            }
            : throw new InputException(TableOnly, "this ICC profile has only a look-up table, and no matrix to use");

    public Xyz ToPcs(Triple raw)
    {
        if (Table is not null)
            return Xyz.From(Table.ToPcs(raw / Neutral));

        Triple pcs = CameraToPcs * (Curve is null ? raw : ThroughCurves(raw, Curve));
        if (Map is null)
            return Xyz.From(pcs);

        // DNG 1.7, chapter 6, "Applying the Hue/Saturation/Value Mapping Table".
        return Xyz.From(ProPhotoToPcs * Map.Apply(PcsToProPhoto * pcs));
    }

    /// <summary>An ICC profile takes balanced values, so the multipliers join its matrix.</summary>
    private static CameraTransform OfIcc(IccProfile icc, CameraRgb neutral)
    {
        if (icc.Table is not null)
            Remarks.Met(Encounter.HueSatMap);

        Matrix3 cameraToBalanced = Matrix3.Diagonal(Triple.One / neutral);
        return new CameraTransform(neutral, icc.RgbToPcs * cameraToBalanced)
        {
            Curve = icc.Curve,
            Camera = icc.Camera,
            Table = icc.Table,
            TableOnly = icc.HasMatrix ? null : icc.Description,
        };
    }

    private Triple ThroughCurves(Triple raw, Func<int, double, double> curve)
    {
        Triple balanced = raw / Neutral;
        return Triple.Of(channel => curve(channel, balanced[channel])) * Neutral;
    }
}
