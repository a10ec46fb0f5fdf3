using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>Reads a JPEG file, with its EXIF block and its profile.</summary>
internal static class JpegReader
{
    private const int TiffHeaderBytes = 8;

    private static ReadOnlySpan<byte> ExifSignature => "Exif\0\0"u8;

    public static StoredImage Read(InputFile file)
    {
        var jpeg = LossyJpeg.Read(file.Path, "the JPEG", file.Read(0, file.Length));

        var tags = new SpaceTags();
        string? colorTag = null;
        foreach (JpegSegment segment in jpeg.OtherSegments)
        {
            ReadOnlyMemory<byte> content = segment.Content.Take(segment.Content.Remaining);
            if (segment.Marker == JpegMarker.Application1 && IsExif(content.Span))
                tags.Directory = DecodedPicture.ReadExif(file, content[ExifSignature.Length..]);
            else if (segment.Marker == JpegMarker.Application2)
            {
                colorTag ??= ColorTags.InJpegSegment(content.Span);
                tags.AddJpegSegment(content.Span);
            }
        }

        // The limit of pixels keeps three planes within that of bytes.
        byte[] samples = GC.AllocateUninitializedArray<byte>(jpeg.Width * jpeg.Height * jpeg.Planes);
        jpeg.Decode(samples);

        var picture = new DecodedPicture(samples, jpeg.Width, jpeg.Height, jpeg.Planes, new SampleFormat(8));
        return picture.ToImage(file, "JPEG", tags, colorTag);
    }

    /// <summary>An APP1 segment may hold something else, such as XMP.</summary>
    private static bool IsExif(ReadOnlySpan<byte> app1) =>
        app1.Length > ExifSignature.Length + TiffHeaderBytes && app1.StartsWith(ExifSignature);
}
