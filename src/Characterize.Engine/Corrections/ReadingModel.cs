using Characterize.Engine.Charts;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Corrections;

/// <summary>One patch, as the disturbance fit sees it.</summary>
internal readonly record struct Observation(Triple Reading, Triple Error, Point Position, Spectrum Reflectance);

/// <summary>
/// How an unknown linear camera may read a chart. Its sensitivities are any mix of a typical camera's plus a smooth random
/// departure, which makes the readings jointly Gaussian. That keeps apart what no 3×3 matrix can fit, which belongs to the
/// camera, from what no camera could have read, which is uneven light, flare or a stain.
/// </summary>
internal sealed class ReadingModel
{
    /// <summary>The departure is a sum of Gaussian bumps, in nanometres, each about this share of the typical sensitivity there.</summary>
    private const double Departure = 0.365,
        BumpWidth = 16,
        BumpSpacing = 15;

    /// <summary>What a channel may see beyond its own band, as a share of its peak: in the visible, and outside it.</summary>
    private const double Leak = 0.15,
        FarLeak = 0.03;

    /// <summary>A patch's error in one channel alone, as a share of that in its lightness; and the least error of any reading.</summary>
    private const double ChannelShare = 0.6,
        Floor = 1e-4;

    private readonly Observation[] observations;
    private readonly double[] cameraCovariance;

    public ReadingModel(Observation[] observations, Spectrum light)
    {
        this.observations = observations;
        IReadOnlyList<Spectrum> typical = ModelSensors.Typical.Channels;
        static Spectrum Unit(Spectrum weights) => weights.Scale(1 / weights.Sum);
        Spectrum[] channels = [.. typical.Select(channel => Unit(channel.Times(light)))];
        Spectrum[] bumps =
        [
            .. Enumerable
                .Range(0, 24)
                .Select(j =>
                    Spectrum.Of(nm => Departure * Math.Exp(-Math.Pow((nm - 385 - BumpSpacing * j) / BumpWidth, 2) / 2))
                ),
        ];
        cameraCovariance = new double[Size * Size];
        for (int k = 0; k < 3; k++)
        {
            Spectrum envelope = Unit(
                Spectrum.OfBands(band =>
                    light[band]
                    * (
                        typical[k][band] / typical[k].Max
                        + (Spectrum.WavelengthAt(band) is >= 400 and <= 700 ? Leak : FarLeak)
                    )
                )
            );
            Spectrum[] basis = [.. channels, .. bumps.Select(envelope.Times)];
            double[][] features = Array.ConvertAll(observations, patch =>
                Array.ConvertAll(basis, patch.Reflectance.Dot)
            );
            for (int p = 0; p < observations.Length; p++)
            {
                for (int q = 0; q <= p; q++)
                    cameraCovariance[(3 * p + k) * Size + 3 * q + k] = Vectors.Dot(features[p], features[q]);
            }
        }
    }

    public int Count => observations.Length;

    private int Size => 3 * observations.Length;

    /// <summary>Linearises about a disturbance.</summary>
    /// <param name="about">The disturbance.</param>
    /// <param name="tolerance">How far a white patch may be from its reference; darker ones follow as L* does.</param>
    /// <param name="doubted">Patches that are given no say, but still get a prediction.</param>
    public LinearizedReadings About(Disturbance about, double tolerance, IReadOnlyCollection<int> doubted)
    {
        double[] covariance = [.. cameraCovariance],
            values = new double[Size];
        double[][] slopes = [.. Disturbance.Kinds.Select(_ => new double[Size])];
        for (int p = 0; p < observations.Length; p++)
        {
            var (reading, error, position, _) = observations[p];
            Triple value = about.Correct(reading, position) / about.Scale,
                noise = error / about.Scale;
            Triple spread = value.Map(share => Math.Pow(Math.Max(share, 0.01), 2.0 / 3)) * tolerance;
            Triple[] change = about.Slopes(reading, position);
            for (int k = 0, i = 3 * p; k < 3; k++, i++)
            {
                values[i] = value[k];
                for (int term = 0; term < slopes.Length; term++)
                    slopes[term][i] = change[term][k] / about.Scale[k];
                for (int other = 0; other <= k; other++)
                    covariance[i * Size + 3 * p + other] += spread[k] * spread[other];
                covariance[i * Size + i] +=
                    Math.Pow(ChannelShare * spread[k], 2)
                    + noise[k] * noise[k]
                    + Floor * Floor
                    + (doubted.Contains(p) ? LinearizedReadings.DoubtVariance : 0);
            }
        }
        return new(
            about,
            Cholesky.Factor(covariance, Size)
                ?? throw new UnfittableException("the readings are far outside any camera's range"),
            values,
            slopes,
            [.. doubted]
        );
    }
}

/// <summary>The readings don't determine a matrix.</summary>
internal sealed class UnfittableException(string cause) : Exception(cause);
