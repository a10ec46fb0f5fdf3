using Characterize.Engine.Results;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Quality;

/// <summary>Fits the four basic profiles and scores them under equal energy, for any number of cameras.</summary>
/// <param name="training">The reflectances that the profiles know of.</param>
/// <param name="scored">Those that their ΔE00 is taken on.</param>
/// <param name="observer">The eye.</param>
internal sealed class BasicAssessment(
    IReadOnlyList<Spectrum> training,
    IReadOnlyList<Spectrum> scored,
    Observer observer
)
{
    private Xyz White { get; } = observer.White(Spectrum.Ones);

    private Lab[] Seen => field ??= [.. scored.Select(one => observer.See(one, Spectrum.Ones).ToLab(White))];

    public static BasicProfiles OfEach(Func<BasicMethod, BasicProfileResult> by) =>
        new(
            by(BasicMethod.MaximumIgnorance),
            by(BasicMethod.WhitePreserving),
            by(BasicMethod.APriori),
            by(BasicMethod.PrincipalComponents)
        );

    public BasicProfileResult Of(Sensor sensor, BasicMethod method)
    {
        BasicProfile profile = BasicProfile.Fit(method, sensor, observer, training);

        Lab[] estimated = [.. scored.Select(reflectance => profile.Estimate(reflectance).ToLab(White))];
        double[] errors = ColorDifference.DeltaE2000OfEach(Seen, estimated);

        // A basic profile works with a ȳ that sums to 1; its curves are stored on the observer's own scale.
        double observerScale = observer.Functions[1].Sum;

        return new BasicProfileResult(
            profile.Rows,
            profile.Offset,
            new Merits(profile.MeritXyz, profile.MeritOrthonormal, profile.MeritLab),
            ErrorSummary.Of(errors),
            NoiseGainOf(profile.Rows, White),
            EstimatedObserver: [.. profile.EstimatedObserver.Select(curve => curve.Scale(observerScale).ToArray())]
        );
    }

    /// <summary>The length of each row of the matrix to linear sRGB, which has a column for each channel.</summary>
    private static Triple NoiseGainOf(double[][] balancedToXyz, Xyz white)
    {
        Matrix3 xyzToSrgb = RgbSpace.Srgb.XyzToRgbUnder(white);

        Triple variances = default;
        for (int channel = 0; channel < balancedToXyz[0].Length; channel++)
        {
            var xyz = new Triple(balancedToXyz[0][channel], balancedToXyz[1][channel], balancedToXyz[2][channel]);
            Triple srgb = xyzToSrgb * xyz;
            variances += srgb * srgb;
        }
        return variances.Map(Math.Sqrt);
    }
}
