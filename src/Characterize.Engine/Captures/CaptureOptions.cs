using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>Takes one channel's value, 0 at black and 1 at white, to linear light.</summary>
internal sealed record Transfer(string Name, Func<int, double, double> ToLinear)
{
    /// <summary>Null for linear data, which needs no work.</summary>
    public static Transfer? Parse(string text) =>
        text.ToLowerInvariant().Split(':') switch
        {
            ["linear"] => null,
            ["srgb"] => new("sRGB", (_, value) => RgbSpace.Srgb.Decode(value)),
            ["gamma", var number]
                when double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double gamma)
                    && gamma is >= 0.1 and <= 10 => new($"gamma {number}", (_, value) =>
                Math.CopySign(Math.Pow(Math.Abs(value), gamma), value)
            ),
            _ => throw new InputException(
                "--transfer",
                $"'{text}' is not linear, srgb or gamma:G with G from 0.1 to 10"
            ),
        };
}

/// <summary>What the user says about a capture, where the file does not say it or says it wrongly.</summary>
internal sealed record CaptureOptions
{
    public (int Width, int Height)? RawSize { get; init; }

    public int? RawBits { get; init; }

    public string? RawPacking { get; init; }

    public int? RawStride { get; init; }

    public long RawOffset { get; init; }

    public ColorPattern? Pattern { get; init; }

    public double? Black { get; init; }

    public double? White { get; init; }

    public Transfer? Transfer { get; init; }

    public bool IgnoreGainMaps { get; init; }
}
