using Characterize.Engine.Files;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;

namespace Characterize.Engine.Profiles;

/// <summary>Scores a whole DCP on a light's patches, with the white balance set on that light's grey.</summary>
internal static class ReaderBlend
{
    /// <summary>A judgement: above this share of its own calibration, a light loses nothing measurable.</summary>
    private const double WholeShare = 0.99;

    /// <summary>Null if a reader finds no white for the light.</summary>
    /// <param name="dcp">The profile.</param>
    /// <param name="light">The neutral and the patches.</param>
    /// <param name="index">Its place in <see cref="CameraProfile.AllLights"/>, where the DCP's come first.</param>
    public static ReaderResult? Of(DngProfile dcp, Calibration light, int index)
    {
        if (Attempt.OrNull(() => DngColorModel.AtNeutral(dcp, light.Neutral)) is not { } model)
            return null;

        ReaderResult blended = Score(dcp, model, light);
        if (index >= dcp.Calibrations.Count)
            return blended;

        double ownShare = model.Weights[index];
        if (ownShare > WholeShare)
            return blended with { OwnShare = ownShare, Loss = 0 };

        DngProfile alone = dcp with { Calibrations = [dcp.Calibrations[index]] };
        ReaderResult own = Score(alone, DngColorModel.AtNeutral(alone, light.Neutral), light);
        return blended with
        {
            OwnShare = ownShare,
            Loss = Math.Max(blended.DeltaE2000.Mean - own.DeltaE2000.Mean, blended.Whole().Mean - own.Whole().Mean),
        };
    }

    private static ReaderResult Score(DngProfile dcp, DngColorModel model, Calibration light)
    {
        CameraTransform transform = CameraTransform.Of(dcp, model);
        return new ReaderResult(
            Robertson.Of(model.White).Kelvin,
            DeltaE2000: ErrorsOf(transform with { Map = null }, light),
            WithMap: transform.Map is null ? null : ErrorsOf(transform, light)
        );
    }

    /// <summary>At the exposure that suits the profile best, as in a verification.</summary>
    private static ErrorSummary ErrorsOf(CameraTransform transform, Calibration light)
    {
        Xyz white = Xyz.From(light.CameraToXyz * light.Neutral);
        Matrix3 pcsToLight = ChromaticAdaptation.Bradford.Between(Xyz.D50, white);

        RenderedPatch Render(PatchResult patch)
        {
            Triple underLight = pcsToLight * transform.ToPcs(patch.Balanced!.Value * light.Neutral);
            return new RenderedPatch(patch.Reference, patch.Weight, underLight / white.Vector);
        }

        RenderedPatch[] patches = [.. light.Patches.Where(patch => patch.Weight > 0).Select(Render)];
        double exposure = BestExposure.Of(patches);
        return ErrorSummary.Of(patches.Select(patch => patch.ErrorAt(exposure)));
    }
}
