using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Corrections;

/// <summary>
/// A spectrum that was reconstructed from a colour is right to the eye under D50, and may be wrong in any way that the
/// eye does not see there. A camera sees some of that, most of all in the far red.
/// </summary>
/// <remarks>
/// The sizes are those under which two measured ColorCheckers are likeliest against the built-in ones, as the tuning
/// cameras of docs/performance.md see them.
/// </remarks>
internal static class Metamers
{
    // The error is a sum of Gaussian bumps, whose centres and standard deviation are in nm.
    private const double FirstBumpCenter = 400;
    private const double BumpSpacing = 25;
    private const double BumpWidth = 15;
    private const int BumpCount = 14;

    /// <summary>A bump's height in reflectance, for a spectrum that runs from 0 to 1.</summary>
    private const double Spread = 0.04;

    /// <summary>The same beyond <see cref="FarRed"/> nm, where the colour says next to nothing.</summary>
    private const double FarRedSpread = 0.08;
    private const double FarRed = 660;

    /// <summary>Even a flat spectrum counts as having this range, in reflectance.</summary>
    private const double LeastRange = 0.05;

    /// <summary>In nm. The range is taken from here up, since a white pigment turns dark in the ultraviolet.</summary>
    private const double ShortestInRange = 420;

    /// <summary>In nm: as far into the red as the wider of the measured cameras see.</summary>
    private const double InfraredEdge = 690;

    private static readonly Spectrum[] Blacks = MakeBlacks();

    private static readonly Sensor WideCamera = MakeWideCamera();

    /// <summary>
    /// The covariance of the balanced readings' errors under a light, for a spectrum that runs from 0 to 1.
    /// </summary>
    public static Matrix3 Covariance(Spectrum light)
    {
        Triple neutral = WideCamera.Neutral(light);
        IEnumerable<Triple> errors = Blacks.Select(black => WideCamera.See(black, light).Vector / neutral);
        return errors.Aggregate(default(Matrix3), (sum, error) => sum.Plus(Matrix3.Outer(error, error)));
    }

    /// <summary>
    /// The share of that covariance which a patch has: a grey's spectrum is all but known from its colour.
    /// </summary>
    public static double ShareOf(Spectrum reflectance)
    {
        IEnumerable<int> bands = Enumerable
            .Range(0, Spectrum.Count)
            .Where(band => Spectrum.WavelengthAt(band) >= ShortestInRange);
        return reflectance.Max - bands.Min(band => reflectance[band]) + LeastRange;
    }

    private static Sensor MakeWideCamera()
    {
        FilterStack typical = ModelSensors.TypicalFilters;
        return new Sensor((typical with { Infrared = typical.Infrared with { Edge = InfraredEdge } }).Curves());
    }

    /// <summary>Each bump, less the part of it that the eye sees: its metameric black (Wyszecki 1953).</summary>
    private static Spectrum[] MakeBlacks()
    {
        Spectrum[] eye = [.. Observer.Cie1931.Functions.Select(Illuminants.D50.Times)];
        Matrix3 inverseGram = Matrix3.Of((row, column) => eye[row].Dot(eye[column])).Inverse();

        Spectrum Black(int index)
        {
            double center = FirstBumpCenter + BumpSpacing * index;
            Spectrum bump = Spectrum.Of(
                new Lobe(center > FarRed ? FarRedSpread : Spread, center, BumpWidth, BumpWidth).At
            );
            Triple seen = inverseGram * Triple.Of(k => eye[k].Dot(bump));
            return Spectrum.OfBands(band => bump[band] - seen.Dot(Triple.Of(k => eye[k][band])));
        }

        return [.. Enumerable.Range(0, BumpCount).Select(Black)];
    }
}
