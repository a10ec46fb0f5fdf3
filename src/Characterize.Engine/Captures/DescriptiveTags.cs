using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// Reads the TIFF, EXIF and DNG tags that describe a shot. One that is damaged is left out: it changes no pixel.
/// </summary>
internal sealed class DescriptiveTags
{
    /// <summary>The last of the codes that TIFF gives the Orientation tag.</summary>
    private const int LastOrientation = 8;

    private readonly TiffDirectory first;
    private readonly TiffDirectory? exif;

    private DescriptiveTags(TiffDirectory first, TiffDirectory? exif)
    {
        this.first = first;
        this.exif = exif;
    }

    public static CaptureInfo Read(TiffDirectory first)
    {
        var tags = new DescriptiveTags(first, Attempt.OrNull(() => FindExif(first)));
        return new CaptureInfo
        {
            Camera = tags.Text(Tag.UniqueCameraModel) ?? CaptureInfo.NameOf(tags.Text(Tag.Make), tags.Text(Tag.Model)),
            Lens = tags.Text(Tag.LensModel),
            SerialNumber = tags.Text(Tag.CameraSerialNumber) ?? tags.Text(Tag.BodySerialNumber),
            Date = tags.Date(),
            FNumber = tags.PositiveNumber(Tag.FNumber),
            Seconds = tags.PositiveNumber(Tag.ExposureTime),
            Iso = tags.PositiveNumber(Tag.Iso),
            Orientation = tags.Orientation(),
            AsShotNeutral = tags.AsShotNeutral(),
            AnalogBalance = tags.AnalogBalance(),
        };
    }

    public static TiffDirectory? FindExif(TiffDirectory first)
    {
        double[]? offsets = first.Numbers(Tag.ExifIfd);
        return offsets is null ? null : first.At((long)offsets[0]);
    }

    /// <summary>EXIF writes 2024:05:31, which becomes 2024-05-31. Any other form is kept.</summary>
    private string? Date()
    {
        string? date = Text(Tag.DateTimeOriginal) ?? Text(Tag.DateTime);
        if (date is not [_, _, _, _, ':', _, _, ':', ..])
            return date;

        return $"{date[..4]}-{date[5..7]}-{date[8..]}";
    }

    private int? Orientation()
    {
        double? code = PositiveNumber(Tag.Orientation);
        return code <= LastOrientation ? (int)code : null;
    }

    /// <summary>DNG chapter 4, "AsShotNeutral", scaled as Adobe's DNG SDK scales it.</summary>
    private CameraRgb? AsShotNeutral()
    {
        if (PositiveTriple(Tag.AsShotNeutral) is not Triple neutral)
            return null;

        return CameraRgb.From(neutral / neutral.Max);
    }

    /// <summary>DNG chapter 4, "AnalogBalance", scaled as Adobe's DNG SDK scales it.</summary>
    private Triple? AnalogBalance()
    {
        if (PositiveTriple(Tag.AnalogBalance) is not Triple gains || gains.Max == gains.Min)
            return null;

        return gains / gains.Min;
    }

    private string? Text(Tag tag) => Attempt.OrNull(() => exif?.Text(tag) ?? first.Text(tag));

    private double? PositiveNumber(Tag tag)
    {
        double[]? values = Attempt.OrNull(() => exif?.Numbers(tag) ?? first.Numbers(tag));
        return values is [> 0, ..] ? values[0] : null;
    }

    private Triple? PositiveTriple(Tag tag)
    {
        double[]? values = Attempt.OrNull(() => first.Numbers(tag));
        return values is [> 0, > 0, > 0] ? new Triple(values[0], values[1], values[2]) : null;
    }
}
