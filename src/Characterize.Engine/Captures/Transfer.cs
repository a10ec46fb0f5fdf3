using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>A curve that undoes a camera's or a file's encoding.</summary>
/// <param name="Name">In words for the user.</param>
/// <param name="ToLinear">Takes a channel and its level, 0 at black and 1 at white, to linear light.</param>
internal sealed record Transfer(string Name, Func<int, double, double> ToLinear)
{
    /// <summary>The range of exponents that is accepted. A judgement: far wider than any real encoding.</summary>
    private const double LeastGamma = 0.1;
    private const double LargestGamma = 10;

    /// <summary>Null for linear data, which needs no work.</summary>
    public static Transfer? Parse(string text)
    {
        string[] words = text.ToLowerInvariant().Split(':');
        if (words is ["linear"])
            return null;

        if (words is ["srgb"])
            return new Transfer("sRGB", (_, level) => RgbSpace.Srgb.Decode(level));

        if (words is ["gamma", string number] && TryParseGamma(number, out double gamma))
            return new Transfer($"gamma {number}", (_, level) => SignedPower(level, gamma));

        throw new InputException(
            "--transfer",
            Invariant($"'{text}' is not linear, srgb or gamma:G with G from {LeastGamma} to {LargestGamma}")
        )
        {
            Choices = ["linear", "srgb"],
        };
    }

    private static bool TryParseGamma(string text, out double gamma) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out gamma)
        && gamma is >= LeastGamma and <= LargestGamma;

    /// <summary>Mirrored about zero, so that noise below black stays negative.</summary>
    private static double SignedPower(double level, double exponent) =>
        Math.CopySign(Math.Pow(Math.Abs(level), exponent), level);
}
