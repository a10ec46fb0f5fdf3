using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.InteropServices;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Rendering;

/// <summary>Renders a capture to a TIFF or a PNG, band by band on all cores, in memory that does not grow with its height.</summary>
/// <param name="Multipliers">The white balance.</param>
/// <param name="Ceiling">Where balanced values are clipped.</param>
/// <param name="Steps">From balanced camera values to the linear output space.</param>
/// <param name="Space">That space.</param>
internal sealed record Developer(Triple Multipliers, double Ceiling, IReadOnlyList<RowOperation> Steps, RgbSpace Space)
{
    private const int BandRows = 32,
        CurveSteps = 65535;

    /// <summary>8, 16, or 32 for floats.</summary>
    public int Bits { get; init; } = 16;

    public bool Linear { get; init; }

    public string? Description { get; init; }

    /// <summary><paramref name="look"/> adds the profile's look table and tone curve.</summary>
    public static Developer For(Capture capture, CameraTransform transform, RgbSpace space, double gain, bool look)
    {
        Matrix3 balancedToPcs = transform.CameraToPcs * Matrix3.Diagonal(transform.Neutral);
        List<RowOperation> inProPhoto = [];
        if (transform.Map is { } map)
            inProPhoto.Add(RowOperations.Map(map));
        if (look && transform.Profile is { } profile)
        {
            inProPhoto.Add(RowOperations.Affine(Matrix3.Identity.Scale(gain)));
            inProPhoto.AddRange([
                .. profile.LookTable is { } table ? [RowOperations.Map(table)] : (RowOperation[])[],
                RowOperations.ToneCurve(profile.ToneCurve ?? [0, 0, 1, 1]),
            ]);
            gain = 1;
        }
        RowOperation[] curves = transform.Curve is { } curve
            ? [RowOperations.EachPixel(rgb => new(curve(0, rgb.First), curve(1, rgb.Second), curve(2, rgb.Third)))]
            : [];
        RowOperation[] steps =
            inProPhoto.Count == 0
                ? [.. curves, RowOperations.Affine((space.PcsToRgb * balancedToPcs).Scale(gain))]
                :
                [
                    RowOperations.Affine(RgbSpace.ProPhoto.PcsToRgb * balancedToPcs),
                    .. inProPhoto,
                    RowOperations.Affine((space.PcsToRgb * RgbSpace.ProPhoto.RgbToXyz).Scale(gain)),
                ];
        // Float data may rightly pass 1.
        return new(Triple.One / transform.Neutral, capture.Step == 0 ? float.MaxValue : 1, steps, space);
    }

    public void WriteTiff(Capture capture, FileStream file, CancellationToken cancel = default)
    {
        const int Rgb = 2,
            Unsigned = 1,
            Float = 3;
        long rowBytes = 3L * capture.Width * Bits / 8;
        byte[] header = new TiffWriter(bigTiff: rowBytes * capture.Height > 4e9)
            .Set(Tag.Photometric, TagType.Short, Rgb)
            .Set(Tag.Orientation, TagType.Short, capture.Image.Info.Orientation ?? 1)
            .Set(Tag.SampleFormat, TagType.Short, [.. Enumerable.Repeat<double>(Bits == 32 ? Float : Unsigned, 3)])
            .Set(Tag.Software, "Characterize")
            .Set(Tag.Description, Description)
            .Set(Tag.XResolution, TagType.Rational, 300)
            .Set(Tag.YResolution, TagType.Rational, 300)
            .Set(Tag.ResolutionUnit, TagType.Short, 2)
            .SetBytes(Tag.IccProfile, TagType.Undefined, IccProfile.Of(Space, Linear).ToBytes(2))
            .ImageHeader(capture.Width, capture.Height, 3, Bits, BandRows);
        file.Write(header);
        var handle = file.SafeFileHandle;
        Render(
            capture,
            (top, band) => RandomAccess.Write(handle, band.Span, header.Length + top * rowBytes),
            inOrder: false,
            cancel
        );
    }

    public void WritePng(Capture capture, Stream file, CancellationToken cancel = default)
    {
        byte[]? exif = capture.Image.Info.Orientation is > 1 and var turn
            ? new TiffWriter().Set(Tag.Orientation, TagType.Short, turn).ToFile()
            : null;
        using var png = new PngWriter(
            file,
            capture.Width,
            capture.Height,
            Bits,
            IccProfile.Of(Space, Linear).ToBytes(2),
            exif
        );
        Render(
            capture,
            (_, band) =>
            {
                if (Bits == 16)
                    BinaryPrimitives.ReverseEndianness(
                        MemoryMarshal.Cast<byte, ushort>(band.Span),
                        MemoryMarshal.Cast<byte, ushort>(band.Span)
                    );
                png.Write(band.Span);
            },
            inOrder: true,
            cancel
        );
        png.Finish();
    }

    private void Render(Capture capture, Action<int, Memory<byte>> write, bool inOrder, CancellationToken cancel)
    {
        int rowBytes = 3 * capture.Width * Bits / 8,
            bands = (capture.Height + BandRows - 1) / BandRows,
            together = inOrder ? 2 * Environment.ProcessorCount : bands;
        // Indexed by the square root, which keeps the steps fine where the curves are steep.
        ushort[] curve =
            Bits == 32
                ? []
                :
                [
                    .. Enumerable
                        .Range(0, CurveSteps + 1)
                        .Select(i => Math.Pow((double)i / CurveSteps, 2))
                        .Select(value =>
                            (ushort)Math.Round(((1 << Bits) - 1) * (Linear ? value : Space.Encode(value)))
                        ),
                ];
        ConcurrentBag<Demosaicer> readers = [];
        ConcurrentBag<byte[]> buffers = [];
        for (int first = 0; first < bands; first += together)
        {
            var waiting = new byte[Math.Min(together, bands - first)][];
            void Flush(int i)
            {
                int top = (first + i) * BandRows;
                write(top, waiting[i].AsMemory(0, Math.Min(BandRows, capture.Height - top) * rowBytes));
                buffers.Add(waiting[i]);
            }
            Parallelism.For(
                waiting.Length,
                i =>
                {
                    Demosaicer reader = readers.TryTake(out Demosaicer? idle)
                        ? idle
                        : new(capture, Multipliers, Ceiling);
                    waiting[i] = buffers.TryTake(out byte[]? spare) ? spare : new byte[BandRows * rowBytes];
                    for (int row = 0, y = (first + i) * BandRows; row < BandRows && y < capture.Height; row++, y++)
                    {
                        reader.Read(y);
                        foreach (RowOperation step in Steps)
                            step(reader.Planes[0], reader.Planes[1], reader.Planes[2]);
                        for (int k = 0; k < 3; k++)
                            Encode(reader.Planes[k], k, curve, waiting[i].AsSpan(row * rowBytes, rowBytes));
                    }
                    readers.Add(reader);
                    if (!inOrder)
                        Flush(i);
                },
                cancel
            );
            for (int i = 0; inOrder && i < waiting.Length; i++)
                Flush(i);
        }
    }

    private void Encode(float[] plane, int channel, ushort[] curve, Span<byte> row)
    {
        if (Bits == 32)
        {
            Span<float> floats = MemoryMarshal.Cast<byte, float>(row);
            for (int x = 0, i = channel; i < floats.Length; x++, i += 3)
                floats[i] = Linear ? plane[x] : (float)Math.CopySign(Space.Encode(Math.Abs(plane[x])), plane[x]);
            return;
        }
        Span<int> steps = MemoryMarshal.Cast<float, int>(plane.AsSpan());
        for (int x = 0; x < plane.Length; x += Vector<float>.Count)
            Vector
                .ConvertToInt32Native(
                    Vector.SquareRoot(
                        Vector.ClampNative(new Vector<float>(plane, x), Vector<float>.Zero, Vector<float>.One)
                    ) * CurveSteps
                        + new Vector<float>(0.5f)
                )
                .CopyTo(steps[x..]);
        Span<ushort> words = Bits == 16 ? MemoryMarshal.Cast<byte, ushort>(row) : default;
        for (int x = 0, i = channel; i < words.Length; x++, i += 3)
            words[i] = curve[(ushort)steps[x]];
        for (int x = 0, i = channel; Bits == 8 && i < row.Length; x++, i += 3)
            row[i] = (byte)curve[(ushort)steps[x]];
    }
}
