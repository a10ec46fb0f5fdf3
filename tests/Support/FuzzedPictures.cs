using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Reports;
using Characterize.Engine.Tiff;
using Sdcb.SimdCodecs.Jpeg;

namespace Characterize.Support;

/// <summary>The <see cref="Fuzzer"/>'s PNGs and JPEGs, and the tags that give a picture's colour space.</summary>
internal static class FuzzedPictures
{
    public static Dictionary<string, (Func<byte[]> Valid, Action<InputFile> Read)> Parsers =>
        new()
        {
            ["rgba16.png"] = (() => new PngBuilder(ColorType: 6, Bits: 16).Build(), ReadPng),
            ["interlaced.png"] = (() => new PngBuilder(ColorType: 2, Bits: 8, Interlaced: true).Build(), ReadPng),
            ["palette.png"] = (() => new PngBuilder(ColorType: 3, Bits: 4).Build(), ReadPng),
            ["tagged.png"] = (TaggedPng, ReadPng),
            ["baseline.jpg"] = (() => JpegBuilder.Encode(new() { RestartInterval = 2 }), Read),
            ["progressive.jpg"] = (() => JpegBuilder.Encode(new() { Progressive = true }), Read),
            ["grey.jpg"] = (() => JpegBuilder.Encode(planes: 1), Read),
            ["profile.jpg"] = (() => JpegBuilder.Encode(new() { IccProfile = Profile() }), Read),
            ["exif.jpg"] = (() => JpegBuilder.Encode(new JpegEncodeOptions { Exif = AdobeRgbExif() }), Read),
            ["jpeg.tif"] = (JpegBuilder.Tiff, Read),
            ["lossy.dng"] = (() => JpegBuilder.LossyDng(JpegBuilder.Encode(), black: 20), Read),
            ["logo.jpg"] = (() => JpegBuilder.Encode(), file => Logo.Read(file)),
        };

    private static byte[] Profile() => IccProfile.Of(RgbSpace.AdobeRgb, linear: false).ToBytes(version: 4);

    /// <summary>As a camera marks Adobe RGB: in a directory that the EXIF directory points to.</summary>
    private static byte[] AdobeRgbExif()
    {
        TiffWriter exif = new TiffWriter()
            .Set(Tag.ExposureTime, TagType.Rational, 0.01)
            .Set(Tag.ColorSpace, TagType.Short, ushort.MaxValue)
            .Set(Tag.InteroperabilityIfd, TagType.Long, 0);
        TiffWriter first = new TiffWriter { Exif = exif }
            .Set(Tag.Make, "Test")
            .Set(Tag.Model, "Camera");

        int end = first.ToFile().Length;
        exif.Set(Tag.InteroperabilityIfd, TagType.Long, end);
        return [.. first.ToFile(), .. new TiffWriter().Set(Tag.InteroperabilityIndex, "R03").ToDirectory(end, next: 0)];
    }

    private static byte[] TaggedPng()
    {
        byte[] chunks =
        [
            .. PngBuilder.Chunk("gAMA", DngBuilder.Words(45455)),
            .. PngBuilder.Chunk("eXIf", AdobeRgbExif()),
            .. PngBuilder.Chunk("iCCP", [.. "ICC\0\0"u8, .. PngBuilder.Deflate(Profile())]),
        ];
        return new PngBuilder(ColorType: 4, Bits: 8) { More = chunks }.Build();
    }

    private static void ReadPng(InputFile file) =>
        Read(new InputFile(file.Path, PngBuilder.WithChecksumsMended(file.Read(0, file.Length))));

    private static void Read(InputFile file)
    {
        using Capture capture = CaptureReader.Open(file, Fuzzer.Mosaic);
        Preview.Of(capture, Preview.FactorFor(capture, 16), sparse: false);
        PictureSpace.Of(file.Path, capture.Image.SpaceTags).ToPcs(new(0.2, 0.3, 0.1));
    }
}
