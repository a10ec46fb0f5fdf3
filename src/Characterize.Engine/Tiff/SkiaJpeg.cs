using System.Buffers;
using System.Runtime.Intrinsics;
using Characterize.Engine.Files;
using SkiaSharp;

namespace Characterize.Engine.Tiff;

/// <summary>
/// Decodes with the libjpeg-turbo inside Skia, which the reports bring to every system. Decoders may round as they
/// like, and another one moved a dark patch by 4%; with this one our values are those that other programs read.
/// </summary>
internal static unsafe class SkiaJpeg
{
    /// <summary>Writes grey or RGB rows without gaps, and returns whether the decoder gave them all.</summary>
    public static bool Decode(ReadOnlySpan<byte> jpeg, int width, int height, int planes, Span<byte> pixels)
    {
        MemoryShortage.RequireRoomFor(MemoryShortage.SkiaBytes);

        // Without a colour space to convert to, the picture's profile is not applied.
        var info = new SKImageInfo(width, height, planes == 1 ? SKColorType.Gray8 : SKColorType.Rgba8888);
        fixed (byte* start = jpeg)
        {
            using var data = SKData.Create((nint)start, jpeg.Length);
            using SKCodec? codec = SKCodec.Create(data);
            bool hasStarted = codec?.Info.Size == info.Size && codec.StartScanlineDecode(info) == SKCodecResult.Success;
            if (hasStarted && ReadRows(codec!, info, planes, pixels))
                return true;
        }

        // It gives no reason where its own buffers fail either.
        if (MemoryShortage.IsLikely)
            throw MemoryShortage.Error();
        return false;
    }

    private static bool ReadRows(SKCodec codec, SKImageInfo info, int planes, Span<byte> pixels)
    {
        int rowBytes = info.Width * planes;
        byte[] decoded = ArrayPool<byte>.Shared.Rent(info.RowBytes);
        fixed (byte* start = decoded)
        {
            for (int y = 0; y < info.Height; y++)
            {
                if (codec.GetScanlines((nint)start, 1, info.RowBytes) != 1)
                    return false;

                Span<byte> row = pixels.Slice(y * rowBytes, rowBytes);
                if (planes == 1)
                    decoded.AsSpan(0, rowBytes).CopyTo(row);
                else
                    DropAlpha(decoded, row);
            }
        }

        ArrayPool<byte>.Shared.Return(decoded);
        return true;
    }

    /// <summary>Four pixels at a time; the next step overwrites each one's last four bytes.</summary>
    private static void DropAlpha(ReadOnlySpan<byte> rgba, Span<byte> rgb)
    {
        var colors = Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);

        int pixel = 0;
        for (; 3 * pixel + Vector128<byte>.Count <= rgb.Length; pixel += 4)
            Vector128.Shuffle(Vector128.Create(rgba[(4 * pixel)..]), colors).CopyTo(rgb[(3 * pixel)..]);
        for (; 3 * pixel < rgb.Length; pixel++)
            rgba.Slice(4 * pixel, 3).CopyTo(rgb[(3 * pixel)..]);
    }
}
