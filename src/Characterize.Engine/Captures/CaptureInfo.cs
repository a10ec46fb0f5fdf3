using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>What a file says about the camera and the shot.</summary>
internal sealed record CaptureInfo
{
    public string? Camera { get; init; }

    public string? Lens { get; init; }

    public string? SerialNumber { get; init; }

    public string? Date { get; init; }

    public double? FNumber { get; init; }

    public double? Seconds { get; init; }

    public double? Iso { get; init; }

    public int? Orientation { get; init; }

    public CameraRgb? AsShotNeutral { get; init; }

    /// <summary>Gains that are already in the stored values.</summary>
    public Triple? AnalogBalance { get; init; }

    public static CaptureInfo From(TiffDirectory first)
    {
        TiffDirectory? exif = IfWhole(() =>
            first.Has(Tag.ExifIfd) ? first.At((long)first.Numbers(Tag.ExifIfd)![0]) : null
        );
        string? Text(Tag tag) => IfWhole(() => exif?.Text(tag) ?? first.Text(tag));
        double? Positive(Tag tag) =>
            IfWhole(() => exif?.Numbers(tag) ?? first.Numbers(tag)) is [> 0 and var value, ..] ? value : null;
        Triple? Gains(Tag tag) =>
            IfWhole(() => first.Numbers(tag)) is [> 0 and var r, > 0 and var g, > 0 and var b]
                ? new Triple(r, g, b)
                : null;
        string? date = Text(Tag.DateTimeOriginal) ?? Text(Tag.DateTime);
        return new CaptureInfo
        {
            Camera = Text(Tag.UniqueCameraModel) ?? NameOf(Text(Tag.Make), Text(Tag.Model)),
            Lens = Text(Tag.LensModel),
            SerialNumber = Text(Tag.CameraSerialNumber) ?? Text(Tag.BodySerialNumber),
            Date = date is [_, _, _, _, ':', _, _, ':', ..] ? $"{date[..4]}-{date[5..7]}-{date[8..]}" : date,
            FNumber = Positive(Tag.FNumber),
            Seconds = Positive(Tag.ExposureTime),
            Iso = Positive(Tag.Iso),
            Orientation = Positive(Tag.Orientation) is <= 8 and var orientation ? (int)orientation : null,
            AsShotNeutral = Gains(Tag.AsShotNeutral) is { } neutral ? CameraRgb.From(neutral / neutral.Max) : null,
            AnalogBalance =
                Gains(Tag.AnalogBalance) is { } balance && balance.Max > balance.Min ? balance / balance.Min : null,
        };
    }

    public static string? NameOf(string? make, string? model) =>
        make is null || model?.StartsWith(make.Split(' ')[0], StringComparison.OrdinalIgnoreCase) == true
            ? model
            : $"{make} {model}".Trim();

    /// <summary>Damaged descriptive tags are left out: they don't change a pixel.</summary>
    public static T? IfWhole<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }

    public string? DescribeExposure() =>
        string.Join(
            ", ",
            new[]
            {
                FNumber is { } number ? Invariant($"f/{number:0.#}") : null,
                Seconds is { } time
                    ? time < 0.3
                        ? Invariant($"1/{1 / time:0.#} s")
                        : Invariant($"{time:0.##} s")
                    : null,
                Iso is { } iso ? Invariant($"ISO {iso:0}") : null,
            }.OfType<string>()
        )
            is { Length: > 0 } text
            ? text
            : null;
}
