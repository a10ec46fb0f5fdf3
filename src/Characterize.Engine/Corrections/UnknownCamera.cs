using System.Numerics.Tensors;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Corrections;

/// <summary>
/// What is known of a linear camera before its readings are seen: each sensitivity is any mix of a typical camera's
/// three, plus a smooth random departure. Readings are linear in the sensitivities, so they are jointly Gaussian.
/// </summary>
/// <remarks>
/// The departure's size and shape are among the constants tuned on the simulated and real captures of
/// docs/performance.md.
/// </remarks>
internal static class UnknownCamera
{
    /// <summary>The departure is a sum of Gaussian bumps, each about this share of the sensitivity there.</summary>
    private const double Departure = 0.365;

    /// <summary>A bump's standard deviation, in nanometres.</summary>
    private const double BumpWidth = 16;

    /// <summary>
    /// In nanometres. The bumps' centres run from 385 to 730, beyond which cameras see next to nothing.
    /// </summary>
    private const double FirstBumpCenter = 385;
    private const double BumpSpacing = 15;
    private const int BumpCount = 24;

    /// <summary>What a channel may see beyond its own band, in the visible, as a share of its peak.</summary>
    private const double VisibleLeak = 0.15;

    /// <summary>The same in the ultraviolet and the far red, which a camera's filters cut.</summary>
    private const double FarLeak = 0.03;

    /// <summary>The customary ends of the visible range, in nanometres.</summary>
    private const double ShortestVisible = 400;
    private const double LongestVisible = 700;

    private static double[][] Bumps =>
        field ??= [.. Enumerable.Range(0, BumpCount).Select(index => Bump(index).ToArray())];

    /// <summary>
    /// The covariance of the ideal readings, as shares of the neutral. It has a row for each channel of each patch;
    /// channels are independent of each other.
    /// </summary>
    public static LowerTriangle CovarianceOfReadings(Observation[] observations, Spectrum light)
    {
        IReadOnlyList<Spectrum> typical = ModelSensors.Typical.Channels;
        Spectrum[] typicalUnderLight = [.. typical.Select(channel => channel.Times(light).OfUnitSum())];

        var covariance = new LowerTriangle(3 * observations.Length);
        double[][] responses = Array.ConvertAll(observations, _ => new double[typical.Count + BumpCount]);
        for (int channel = 0; channel < 3; channel++)
        {
            // Sensitivity × light is a sum of curves with independent weights of variance 1, so the covariance of two
            // patches is the dot product of their responses to the curves.
            Spectrum envelope = Envelope(typical[channel], light);
            for (int patch = 0; patch < observations.Length; patch++)
            {
                SetResponses(responses[patch], observations[patch].Reflectance, typicalUnderLight, envelope);
                for (int other = 0; other <= patch; other++)
                    covariance[3 * patch + channel, 3 * other + channel] = Sums.Dot(responses[patch], responses[other]);
            }
        }
        return covariance;
    }

    /// <summary>The curves are a typical camera's three, and then each bump times the envelope.</summary>
    private static void SetResponses(
        Span<double> responses,
        Spectrum reflectance,
        Spectrum[] typical,
        Spectrum envelope
    )
    {
        (responses[0], responses[1], responses[2]) = reflectance.SeenBy(typical);

        Span<double> enveloped = stackalloc double[Spectrum.Count];
        TensorPrimitives.Multiply(reflectance.Values, envelope.Values, enveloped);
        Sums.DotEach(enveloped, Bumps, responses[typical.Length..]);
    }

    private static Spectrum Bump(int index)
    {
        double center = FirstBumpCenter + BumpSpacing * index;
        return Spectrum.Of(nm => Departure * Math.Exp(-Math.Pow((nm - center) / BumpWidth, 2) / 2));
    }

    /// <summary>
    /// Where a channel may depart from the typical one: mostly in its own band, and a little anywhere.
    /// </summary>
    private static Spectrum Envelope(Spectrum typical, Spectrum light)
    {
        double peak = typical.Max;
        return Spectrum.OfBands(band => light[band] * (typical[band] / peak + LeakAt(band))).OfUnitSum();
    }

    private static double LeakAt(int band)
    {
        double wavelength = Spectrum.WavelengthAt(band);
        return wavelength is >= ShortestVisible and <= LongestVisible ? VisibleLeak : FarLeak;
    }
}
