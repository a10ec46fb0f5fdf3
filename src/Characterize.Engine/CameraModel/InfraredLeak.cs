using Characterize.Engine.Corrections;
using Characterize.Engine.Lighting;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.CameraModel;

/// <summary>
/// What a camera sees beyond the visible if its infrared filter is weak or missing. Most cameras have none of it and a
/// few have much, so it is no part of the <see cref="CameraPrior"/>, and is tried only where the readings hint at it.
/// </summary>
internal static class InfraredLeak
{
    /// <summary>In nm: the customary end of the visible range.</summary>
    private const double Start = 700;

    /// <summary>In nm. A judgement: as soft as a cut filter's edge.</summary>
    private const double EdgeWidth = 8;

    /// <summary>Of one channel's leak, over the common one. A judgement: dyes turn clear unalike.</summary>
    private const double ChannelSpread = 0.25;

    // Shares of the response, set on the tuning cameras. Without a leak they reach 2.9% against measured spectra and
    // 0.8% against reconstructed ones, which show only about two thirds of a leak.
    private const double HintShare = 0.002;
    private const double PlainShareIfMeasured = 0.031;
    private const double PlainShareIfReconstructed = 0.0125;

    /// <summary>
    /// A reconstructed spectrum's error in the infrared, over that in the visible. Tuned: it must leave a patch no say
    /// there, since charts of different years differ by up to 0.35 at 730 nm.
    /// </summary>
    private const double ReconstructionError = 150;

    /// <summary>From 0 in the visible to 1 beyond it.</summary>
    private static readonly Spectrum Band = Spectrum.Of(nm => 1 / new CutFilter(Start, -EdgeWidth).Attenuation(nm));

    /// <summary>A leak as high as a channel's peak in all three, and then each channel's own.</summary>
    public static Variation[] Variations { get; } =
    [
        new([Band, Band, Band]),
        .. Enumerable.Range(0, 3).Select(channel => Variation.InChannel(channel, Band.Scale(ChannelSpread))),
    ];

    /// <summary>The way in which a reconstructed spectrum is wrong there. A grey's is all but known.</summary>
    public static Spectrum ErrorOf(Spectrum reconstructed) =>
        Band.Scale(ReconstructionError * Metamers.ShareOf(reconstructed));

    /// <summary>Whether curves that were allowed no leak lean towards one.</summary>
    public static bool IsHintedBy(EstimatedCamera camera) => WorstOf(camera).Share > HintShare;

    /// <summary>Whether curves that were allowed one have more than any camera with its filter.</summary>
    public static bool IsPlainIn(EstimatedCamera camera) =>
        WorstOf(camera).Share > (camera.Fits[0].Chart.IsMeasured ? PlainShareIfMeasured : PlainShareIfReconstructed);

    /// <summary>Only a light that was shot can tell: under one with no infrared, any leak would fit.</summary>
    public static InfraredShare WorstOf(EstimatedCamera camera)
    {
        Spectrum beyond = Spectrum.Of(nm => nm >= Start ? 1 : 0);
        InfraredShare Under(Light light) =>
            new(
                light,
                camera.Sensor.See(beyond, light.Spectrum).Vector.Sum / camera.Sensor.Neutral(light.Spectrum).Vector.Sum
            );

        return camera.Fits.Select(fit => Under(fit.Light)).MaxBy(infrared => infrared.Share)!;
    }
}

/// <summary>The share of a camera's whole response to a light that comes from beyond the visible.</summary>
internal sealed record InfraredShare(Light Light, double Share);
