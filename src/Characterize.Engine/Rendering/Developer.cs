using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Tiff;
using Microsoft.Win32.SafeHandles;

namespace Characterize.Engine.Rendering;

/// <summary>How a capture is to be rendered, and the TIFF or PNG that comes of it.</summary>
/// <param name="Multipliers">The white balance.</param>
/// <param name="Ceiling">Where balanced values are clipped.</param>
/// <param name="Steps">From balanced camera values to the linear output space.</param>
/// <param name="Space">That space.</param>
internal sealed record Developer(Triple Multipliers, double Ceiling, IReadOnlyList<RowOperation> Steps, RgbSpace Space)
{
    /// <summary>Bytes of pixels: a classic TIFF's 2³², less room for its header.</summary>
    private const long LargestClassicTiff = 4_000_000_000;

    /// <summary>8, 16, or 32 for floats.</summary>
    public int Bits { get; init; } = 16;

    /// <summary>Whether the space's curve is left off.</summary>
    public bool Linear { get; init; }

    public string? Description { get; init; }

    /// <summary><paramref name="look"/> adds the profile's look table and tone curve.</summary>
    public static Developer For(Capture capture, CameraTransform transform, RgbSpace space, double gain, bool look)
    {
        DngProfile? lookOf = look ? transform.Profile : null;
        List<RowOperation> steps =
            transform.Map is null && lookOf is null
                ? StepsThroughPcs(transform, space, gain)
                : StepsThroughProPhoto(transform, lookOf, space, gain);
        return new Developer(Triple.One / transform.Neutral, CeilingOf(capture), steps, space);
    }

    /// <summary>The balanced camera values, taken for the space's own.</summary>
    public static Developer WithoutProfile(Capture capture, Triple neutral, RgbSpace space, double gain) =>
        new(Triple.One / neutral, CeilingOf(capture), [RowOperations.Affine(Matrix3.Identity.Scale(gain))], space);

    /// <summary>Float data may rightly pass 1.</summary>
    public static double CeilingOf(Capture capture) => capture.Step == 0 ? float.MaxValue : 1;

    /// <summary>Takes a row's planes of balanced values through the steps, and uses them up.</summary>
    public void FinishRow(float[] red, float[] green, float[] blue, SampleEncoder encoder, Span<byte> row)
    {
        foreach (RowOperation step in Steps)
            step(red, green, blue);

        encoder.Encode(red, 0, row);
        encoder.Encode(green, 1, row);
        encoder.Encode(blue, 2, row);
    }

    public void WriteTiff(Capture capture, FileStream file, CancellationToken cancel = default)
    {
        BandRenderer renderer = RendererFor(capture);
        long rowBytes = renderer.RowBytes;
        byte[] header = TiffHeader(capture, bigTiff: rowBytes * capture.Height > LargestClassicTiff);
        file.Write(header);

        // The strips are not compressed, so each has its place before the others are done.
        SafeFileHandle handle = file.SafeFileHandle;
        void WriteStrip(int top, Span<byte> rows) => RandomAccess.Write(handle, rows, header.Length + top * rowBytes);
        renderer.RenderInAnyOrder(WriteStrip, cancel);
    }

    public void WritePng(Capture capture, Stream file, CancellationToken cancel = default)
    {
        int orientation = capture.Image.Info.Orientation ?? TagValues.Upright;
        byte[]? exif =
            orientation > TagValues.Upright
                ? new TiffWriter().Set(Tag.Orientation, TagType.Short, orientation).ToFile()
                : null;
        using PngWriter png = PngWriter.Start(file, capture.Width, capture.Height, Bits, EmbeddedProfile(), exif);

        void WriteRows(int top, Span<byte> rows)
        {
            if (Bits == 16)
                MakeBigEndian(MemoryMarshal.Cast<byte, ushort>(rows));
            png.Write(rows);
        }

        RendererFor(capture).RenderInOrder(WriteRows, cancel);
        png.Finish();
    }

    private static List<RowOperation> StepsThroughPcs(CameraTransform transform, RgbSpace space, double gain)
    {
        if (transform.Table is { } table)
            return [RowOperations.EachPixel(table.ToPcs), RowOperations.Affine(space.PcsToRgb.Scale(gain))];

        List<RowOperation> steps = [];
        if (transform.Curve is not null)
            steps.Add(RowOperations.Curves(transform.Curve));

        Matrix3 balancedToOutput = space.PcsToRgb * transform.BalancedToPcs;
        steps.Add(RowOperations.Affine(balancedToOutput.Scale(gain)));
        return steps;
    }

    /// <summary>
    /// A profile's tables and curve work on linear ProPhoto, in the order of the DNG SDK (dng_render): the matrix, the
    /// map, exposure, the look table and the tone curve.
    /// </summary>
    private static List<RowOperation> StepsThroughProPhoto(
        CameraTransform transform,
        DngProfile? lookOf,
        RgbSpace space,
        double gain
    )
    {
        Matrix3 balancedToProPhoto = RgbSpace.ProPhoto.PcsToRgb * transform.BalancedToPcs;
        Matrix3 proPhotoToOutput = space.PcsToRgb * RgbSpace.ProPhoto.RgbToXyz;

        List<RowOperation> steps = [RowOperations.Affine(balancedToProPhoto)];
        if (transform.Map is not null)
            steps.Add(RowOperations.Map(transform.Map));

        // With no look to come after it, exposure can join the last matrix.
        if (lookOf is null)
            return [.. steps, RowOperations.Affine(proPhotoToOutput.Scale(gain))];

        steps.Add(RowOperations.Affine(Matrix3.Identity.Scale(gain)));
        if (lookOf.LookTable is not null)
            steps.Add(RowOperations.Map(lookOf.LookTable));
        steps.Add(RowOperations.ToneCurve(lookOf.ToneCurveOrStraight));
        steps.Add(RowOperations.Affine(proPhotoToOutput));
        return steps;
    }

    private static void MakeBigEndian(Span<ushort> samples) => BinaryPrimitives.ReverseEndianness(samples, samples);

    private BandRenderer RendererFor(Capture capture) => new(capture, this, SampleEncoder.For(Bits, Space, Linear));

    /// <summary>Of version 2, since Argyll reads no later one.</summary>
    private byte[] EmbeddedProfile() => IccProfile.Of(Space, Linear).ToBytes(version: 2);

    private byte[] TiffHeader(Capture capture, bool bigTiff)
    {
        // A code of ResolutionUnit in TIFF 6.0.
        const int Inch = 2;

        // A baseline TIFF must state a resolution. A judgement: the usual one for print.
        const int PixelsPerInch = 300;

        int format = Bits == SampleEncoder.FloatBits ? TagValues.FloatSamples : TagValues.UnsignedSamples;
        return new TiffWriter(bigTiff: bigTiff)
            .Set(Tag.Photometric, TagType.Short, Photometric.Rgb)
            .Set(Tag.Orientation, TagType.Short, capture.Image.Info.Orientation ?? TagValues.Upright)
            .Set(Tag.SampleFormat, TagType.Short, format, format, format)
            .Set(Tag.Software, "Characterize")
            .Set(Tag.Description, Description)
            .Set(Tag.XResolution, TagType.Rational, PixelsPerInch)
            .Set(Tag.YResolution, TagType.Rational, PixelsPerInch)
            .Set(Tag.ResolutionUnit, TagType.Short, Inch)
            .SetBytes(Tag.IccProfile, TagType.Undefined, EmbeddedProfile())
            .ImageHeader(capture.Width, capture.Height, 3, Bits, BandRenderer.BandRows);
    }
}
