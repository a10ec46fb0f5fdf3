namespace Characterize.Engine.Instruments;

/// <summary>One channel's luminance adaptation (Martínez-Verdú et al. 2003, Eq. 27-28).</summary>
/// <param name="Slope">The slope m(N), as the coefficients of 1, N and N².</param>
/// <param name="Offset">The offset h(N), likewise.</param>
internal sealed record Adaptation(Triple Slope, Triple Offset)
{
    /// <summary>The luminance that a grey-balanced level stands for: m(N) × level + h(N).</summary>
    public double At(double level, double fNumber)
    {
        var powers = new Triple(1, fNumber, fNumber * fNumber);
        return powers.Dot(Slope * level + Offset);
    }
}

/// <summary>
/// A camera as a tele-colorimeter (Martínez-Verdú et al. 2003, Eq. 27-30): XYZ = A_C + B_C ∘ M (m(N) ∘ rgb + h(N)),
/// in cd/m².
/// </summary>
/// <param name="GreyBalance">What equal energy reads; readings are divided by it.</param>
/// <param name="Adaptations">m and h, one pair a channel.</param>
/// <param name="Duration">The seconds × ISO/100 that the adaptations are for; others follow by reciprocity.</param>
/// <param name="Matrix">The basic profile M, from the channels' luminances to XYZ.</param>
/// <param name="Scale">The linear correction's slopes, B_C.</param>
/// <param name="Offset">Its offsets, A_C.</param>
internal sealed record ColorimeterModel(
    Triple GreyBalance,
    Adaptation[] Adaptations,
    double Duration,
    Matrix3 Matrix,
    Triple Scale,
    Triple Offset
)
{
    /// <summary>The luminance that each channel saw, in cd/m².</summary>
    public Triple ChannelLuminances(Triple rgb, Exposure exposure)
    {
        Triple balanced = rgb / GreyBalance;
        Triple luminances = Triple.Of(channel => Adaptations[channel].At(balanced[channel], exposure.FNumber));
        return luminances * Reciprocity(exposure);
    }

    /// <summary>Without the linear correction's offset, which is the paper's raw model.</summary>
    public Xyz Raw(Triple rgb, Exposure exposure) => Xyz.From(Scale * (Matrix * ChannelLuminances(rgb, exposure)));

    /// <summary>The offset is an error of the signal, so it follows the exposure time as the signal does.</summary>
    public Xyz Measure(Triple rgb, Exposure exposure) => Xyz.From(Raw(rgb, exposure) + Offset * Reciprocity(exposure));

    /// <summary>How much more light a level means at this time and gain than at the model's own.</summary>
    public double Reciprocity(Exposure exposure) => Duration / exposure.Duration();
}
