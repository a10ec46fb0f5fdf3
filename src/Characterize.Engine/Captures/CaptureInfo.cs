using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>What a file says about the camera and the shot.</summary>
internal sealed record CaptureInfo
{
    /// <summary>Seconds from which a time is written as a decimal. A judgement: cameras show 1/4, then 0.3.</summary>
    private const double ShortestDecimalTime = 0.3;

    public string? Camera { get; init; }

    public string? Lens { get; init; }

    public string? SerialNumber { get; init; }

    public string? Date { get; init; }

    public double? FNumber { get; init; }

    /// <summary>The exposure time.</summary>
    public double? Seconds { get; init; }

    public double? Iso { get; init; }

    /// <summary>TIFF's code, 1 to 8. It is passed on to outputs, and never applied to pixels.</summary>
    public int? Orientation { get; init; }

    /// <summary>What a grey reads by the camera's own white balance; its largest channel is 1.</summary>
    public CameraRgb? AsShotNeutral { get; init; }

    /// <summary>Gains that are already in the stored values; the least is 1. Null if they are equal.</summary>
    public Triple? AnalogBalance { get; init; }

    /// <summary>From the first directory of a TIFF or DNG, or of a PNG's or JPEG's EXIF block.</summary>
    public static CaptureInfo From(TiffDirectory first) => DescriptiveTags.Read(first);

    /// <summary>Make and model as one name. Many models begin with their make already.</summary>
    public static string? NameOf(string? make, string? model)
    {
        if (make is null)
            return model;

        string brand = make.Split(' ')[0];
        if (model is not null && model.StartsWith(brand, StringComparison.OrdinalIgnoreCase))
            return model;

        return $"{make} {model}".Trim();
    }

    /// <summary>Such as "f/5.6, 1/60 s, ISO 100"; null if none of the three is known.</summary>
    public string? DescribeExposure()
    {
        List<string> parts = [];
        if (FNumber is double fNumber)
            parts.Add(Invariant($"f/{fNumber:0.#}"));
        if (Seconds is double seconds)
            parts.Add(DescribeTime(seconds));
        if (Iso is double iso)
            parts.Add(Invariant($"ISO {iso:0}"));

        return parts.Count == 0 ? null : string.Join(", ", parts);
    }

    private static string DescribeTime(double seconds) =>
        seconds < ShortestDecimalTime ? Invariant($"1/{1 / seconds:0.#} s") : Invariant($"{seconds:0.##} s");
}
