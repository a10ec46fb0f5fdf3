using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Spectral.Sensors;

namespace Characterize.Support;

/// <summary>Scores a profile on reflectances whose true colours are known.</summary>
internal static class Converter
{
    /// <summary>
    /// The mean ΔE00 of a DCP or ICC profile, applied as a raw converter would with the white balance and exposure
    /// set on a perfect diffuser, against the true colours adapted to D50 by Bradford.
    /// </summary>
    public static double MeanError(
        string profile,
        Sensor camera,
        Light light,
        IEnumerable<Spectrum> reflectances,
        bool withMap = true
    )
    {
        Triple neutral = camera.Neutral(light.Spectrum);
        CameraTransform transform = CameraTransform.Open(profile, neutral, null);
        transform = withMap ? transform : transform with { Map = null };
        return MeanError(
            reflectance => transform.ToPcs(camera.See(reflectance, light.Spectrum).Vector / neutral.Max),
            light,
            reflectances
        );
    }

    public static double MeanError(Func<Spectrum, Xyz> toPcs, Light light, IEnumerable<Spectrum> reflectances)
    {
        Matrix3 adapt = ChromaticAdaptation.Bradford.Between(light.White, Xyz.D50);
        double white = toPcs(Spectrum.Ones).Y;
        return reflectances.Average(reflectance =>
            ColorDifference.DeltaE2000(
                ((Xyz)(adapt * Observer.Cie1931.See(reflectance, light.Spectrum))).ToLab(Xyz.D50),
                ((Xyz)(toPcs(reflectance).Vector / white)).ToLab(Xyz.D50)
            )
        );
    }
}
