namespace Characterize.Spectral.Sensors;

/// <summary>A camera's spectral sensitivities: three or more channels on one common scale.</summary>
public sealed class Sensor
{
    /// <summary>
    /// The least singular value of independent channels, once each is scaled to a length of 1. A judgement: what is
    /// left of a channel below this is no more than the rounding of a table with three decimals.
    /// </summary>
    private const double SmallestSingularValue = 1e-3;

    /// <summary>Takes the channels; for three, in the order red, green, blue.</summary>
    /// <exception cref="ArgumentException">
    /// There are fewer than three, one is empty, or they are linearly dependent.
    /// </exception>
    public Sensor(IEnumerable<Spectrum> channels)
    {
        Channels = [.. channels];
        RequireUsable(Channels);
    }

    /// <summary>The sensitivity of each channel.</summary>
    public IReadOnlyList<Spectrum> Channels { get; }

    /// <summary>The first three channels' response to a reflectance under a light, on their own scale.</summary>
    public CameraRgb See(Spectrum reflectance, Spectrum light) => CameraRgb.From(reflectance.SeenBy(Channels, light));

    /// <summary>Null where the constructor would refuse the channels.</summary>
    internal static Sensor? OrNull(IEnumerable<Spectrum> channels)
    {
        try
        {
            return new Sensor(channels);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The response to the perfect diffuser.</summary>
    internal CameraRgb Neutral(Spectrum light) => See(Spectrum.Ones, light);

    private static void RequireUsable(IReadOnlyList<Spectrum> channels)
    {
        if (channels.Count < 3)
            throw new ArgumentException($"there are {channels.Count} channels, and colour needs at least three");

        for (int index = 0; index < channels.Count; index++)
        {
            double sumOfSquares = channels[index].Dot(channels[index]);
            if (!double.IsFinite(sumOfSquares) || sumOfSquares == 0)
                throw new ArgumentException($"channel {index + 1} is empty between 380 and 780 nm");
        }

        if (!AreIndependent(channels))
            throw new ArgumentException("the channels are linearly dependent: one is a copy or a mix of the others");
    }

    private static bool AreIndependent(IReadOnlyList<Spectrum> channels)
    {
        if (channels.Count > Spectrum.Count)
            return false;

        // The singular values are all above s exactly if Xᵀ X − s² I is positive definite. For channels that are not
        // scaled to a length of 1, I becomes the diagonal of Xᵀ X.
        var gram = new LowerTriangle(channels.Count);
        for (int channel = 0; channel < channels.Count; channel++)
        {
            for (int other = 0; other <= channel; other++)
                gram[channel, other] = channels[channel].Dot(channels[other]);
            gram[channel, channel] *= 1 - SmallestSingularValue * SmallestSingularValue;
        }
        return Cholesky.FactorInPlace(gram) is not null;
    }
}
