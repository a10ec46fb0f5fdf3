using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>A picture that is decoded whole, to grey or RGB rows without gaps.</summary>
internal sealed record DecodedPicture(byte[] Samples, int Width, int Height, int Planes, SampleFormat Format)
{
    /// <summary>Refuses a header that claims too much, before any room is made for it.</summary>
    public static void CheckSize(InputFile file, long width, long height, int pixelBytes, int largestRatio)
    {
        Limits.CheckImageSize(file.Path, width, height);

        long size = width * height * pixelBytes;
        if (size > file.Length * largestRatio)
            throw file.Error($"the header claims {width}×{height} pixels, more than the file holds");
        if (size > Limits.DecodedBytes)
            throw file.Error("the picture decodes to more than the limit of 2 GB");
    }

    /// <summary>The directory of an EXIF block, which is copied so as not to hold the whole file in memory.</summary>
    public static TiffDirectory? ReadExif(InputFile file, ReadOnlyMemory<byte> tiff) =>
        Attempt.OrNull(() => TiffDirectory.First(new InputFile(file.Path, tiff.ToArray())));

    /// <param name="file">What was decoded.</param>
    /// <param name="kind">Its format.</param>
    /// <param name="space">Its tags.</param>
    /// <param name="colorTag">What it says of its colour space outside its TIFF or EXIF directory.</param>
    public StoredImage ToImage(InputFile file, string kind, SpaceTags space, string? colorTag)
    {
        var rows = new StridedRows(new InputFile(file.Path, Samples), offset: 0, Width, Height, Planes, Format);
        TiffDirectory? tags = space.Directory;

        return new StoredImage(kind, rows, new Levels([Levels.FullScale(Format.Bits)]))
        {
            Info = tags is null ? new CaptureInfo() : CaptureInfo.From(tags),
            ColorTag = colorTag ?? (tags is null ? null : ColorTags.InTiff(tags)),
            SpaceTags = space,
            StatesBlack = false,

            // A TIFF's own tags are read from its file when they are asked for, so it does not outlive that.
            DecodedBytes = tags?.File == file ? null : Samples.Length,
        };
    }
}
