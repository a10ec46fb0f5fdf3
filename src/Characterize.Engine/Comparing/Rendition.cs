using Characterize.Engine.Fitting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;

namespace Characterize.Engine.Comparing;

/// <summary>What one result does under one light.</summary>
/// <param name="Light">The light's name.</param>
/// <param name="White">The light's white.</param>
/// <param name="Forward">From white-balanced camera values to XYZ under D50.</param>
/// <param name="Map">What corrects the colours after the matrix.</param>
/// <param name="Multipliers">The camera's own white balance; null if the captures had lost it.</param>
internal sealed record Rendition(string Light, Chromaticity White, Matrix3 Forward, HueSatMap? Map, Triple? Multipliers)
{
    /// <summary>Null for a DCP, a DNG and a blend of two lights.</summary>
    public Calibration? Calibration { get; init; }

    /// <summary>A clause on why no difference from it can be judged; null if one can.</summary>
    public string? Unjudgeable { get; init; }

    public double Kelvin => Robertson.Of(White).Kelvin;

    /// <summary>Without any analog balance, which is a setting and not the camera.</summary>
    public static Rendition Of(string light, DngProfile profile, Chromaticity white, string unjudgeable)
    {
        var model = new DngColorModel(profile with { AnalogBalance = Triple.One }, white);
        Matrix3 forward = CameraTransform.Of(profile, model).BalancedToPcs;
        return new Rendition(light, white, forward, model.Map, model.Neutral.Multipliers) { Unjudgeable = unjudgeable };
    }

    public double DistanceTo(Rendition other) => double.Hypot(White.X - other.White.X, White.Y - other.White.Y);

    public Lab WithMap(Triple balanced) =>
        new CameraTransform(CameraRgb.From(Triple.One), Forward) { Map = Map }
            .ToPcs(balanced)
            .ToLab(Xyz.D50);
}
