using System.Runtime.InteropServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// Calls the system's LibRaw. Its structs move between versions,
/// so this keeps to accessor functions and to the leading fields that have not moved since 0.20.
/// </summary>
internal static unsafe class LibRaw
{
    private const int Tile = RawFrame.Tile;
    private const int Unsupported = -2,
        MakeOffset = 4,
        ModelOffset = 68,
        ColorCountOffset = 340;

    private static readonly string[] Names =
    [
        "libraw_r.so.25",
        "libraw_r.so.24",
        "libraw_r.so.23",
        "libraw_r.so.20",
        "libraw.so.25",
        "libraw.so.24",
        "libraw.so.23",
        "libraw.so.20",
        "libraw",
        "raw",
    ];
    private static readonly Lazy<nint> Library = new(() =>
        Names
            .Select(name => NativeLibrary.TryLoad(name, out nint library) ? library : 0)
            .FirstOrDefault(library => library != 0)
    );

    // The plain build is not thread-safe.
    private static readonly Lock Gate = new();

    [ThreadStatic]
    private static bool dataIsDamaged;

    /// <summary>Null if LibRaw does not know the format.</summary>
    public static RawFrame? Decode(InputFile file)
    {
        if (Library.Value == 0)
            throw file.Error(
                "makers' raw files need LibRaw, which is not installed: install the package libraw20 (libraw23 on newer systems)"
            );
        lock (Gate)
        {
            nint raw = Call("init", 0);
            try
            {
                dataIsDamaged = false;
                Call("set_dataerror_handler", raw, (nint)(delegate* unmanaged<nint, nint, int, void>)&OnDataError);
                fixed (byte* bytes = file.Read(0, file.Length))
                {
                    if ((int)Call("open_buffer", raw, (nint)bytes, (nint)file.Length) != 0)
                        return null;
                    Limits.CheckImageSize(file.Path, (int)Call("get_raw_width", raw), (int)Call("get_raw_height", raw));
                    int status = (int)Call("unpack", raw);
                    if (status == Unsupported)
                        return null;
                    if (status != 0 || dataIsDamaged || (int)Call("raw2image", raw) != 0)
                        throw file.Error("the raw data is damaged or cut short");
                    return Copy(file, raw);
                }
            }
            finally
            {
                Call("close", raw);
            }
        }
    }

    [UnmanagedCallersOnly]
    private static void OnDataError(nint context, nint file, int offset) => dataIsDamaged = true;

    private static nint Export(string function) => NativeLibrary.GetExport(Library.Value, "libraw_" + function);

    // The C calling conventions let a function ignore arguments that it does not take.
    private static nint Call(string function, nint first, nint second = 0, nint third = 0) =>
        ((delegate* unmanaged<nint, nint, nint, nint>)Export(function))(first, second, third);

    private static double Number(string function, nint raw, int first, int second = 0) =>
        ((delegate* unmanaged<nint, int, int, float>)Export(function))(raw, first, second);

    private static RawFrame Copy(InputFile file, nint raw)
    {
        int width = (int)Call("get_iwidth", raw),
            height = (int)Call("get_iheight", raw),
            white = (int)Call("get_color_maximum", raw);
        nint identity = Call("get_iparams", raw);
        if (*(int*)(identity + ColorCountOffset) != 3)
            throw file.Error(
                $"this camera has {*(int*)(identity + ColorCountOffset)} colour(s); only red, green and blue cameras can be characterized"
            );
        int[] slots = [.. Enumerable.Range(0, Tile * Tile).Select(i => (int)Call("COLOR", raw, i / Tile, i % Tile))];
        int planes = slots[0] > 3 ? 3 : 1;
        if (width < Tile || height < Tile || 2L * width * height * planes > Limits.DecodedBytes)
            throw file.Error($"a raw image of {width}×{height} pixels cannot be read");
        byte[]? colors = planes == 1 ? [.. slots.Select(slot => (byte)(slot == 3 ? 1 : slot))] : null;
        if (colors?.Distinct().Order().ToArray() is not (null or [0, 1, 2]))
            throw file.Error("its colour filter pattern is damaged, or is not red, green and blue");
        ushort* image = *(ushort**)raw;
        ushort Sample(int y, int x, int plane) =>
            image[((long)y * width + x) * 4 + (planes == 1 ? slots[y % Tile * Tile + x % Tile] : plane)];
        var bytes = new byte[2 * width * height * planes];
        Span<ushort> samples = MemoryMarshal.Cast<byte, ushort>(bytes.AsSpan());
        for (int y = 0, i = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                for (int plane = 0; plane < planes; plane++)
                    samples[i++] = Sample(y, x, plane);
            }
        }

        // Black has no accessor: it is what LibRaw subtracts from a saturated image.
        NativeMemory.Fill(image, (nuint)width * Tile * 8, 0xFF);
        Call("subtract_black", raw);
        double[] black =
        [
            .. Enumerable
                .Range(0, Tile * Tile * planes)
                .Select(i => 65535.0 - Sample(i / planes / Tile, i / planes % Tile, i % planes)),
        ];
        return new(width, height, white, black, Describe(raw, identity), colors, MakerMatrix(raw)) { Samples = bytes };
    }

    private static Matrix3? MakerMatrix(nint raw)
    {
        Matrix3 rotation = Matrix3.Of((row, column) => Number("get_rgb_cam", raw, row, column));
        Matrix3 cameraToXyz =
            RgbSpace.Srgb.RgbToXyz * rotation * Matrix3.Diagonal(Triple.Of(k => Number("get_pre_mul", raw, k)));
        return rotation == Matrix3.Identity || cameraToXyz.IsSingular ? null : cameraToXyz.Inverse();
    }

    private static CaptureInfo Describe(nint raw, nint identity)
    {
        float* shot = (float*)Call("get_imgother", raw);
        long time = *(long*)(shot + 4);
        Triple multipliers = Triple.Of(k => Number("get_cam_mul", raw, k));
        static double? Known(float value) =>
            value > 0 && float.IsFinite(value) ? (double)(decimal)Math.Min(value, 1e9f) : null;
        return new CaptureInfo
        {
            Camera = CaptureInfo.NameOf(
                Marshal.PtrToStringUTF8(identity + MakeOffset),
                Marshal.PtrToStringUTF8(identity + ModelOffset)
            ),
            Iso = Known(shot[0]),
            Seconds = Known(shot[1]),
            FNumber = Known(shot[2]),
            Date = time is > 0 and < uint.MaxValue
                ? Invariant($"{DateTimeOffset.FromUnixTimeSeconds(time).ToLocalTime():yyyy-MM-dd HH:mm:ss}")
                : null,
            AsShotNeutral =
                multipliers.Min > 0 && multipliers.IsFinite
                    ? CameraRgb.From(Triple.One * multipliers.Min / multipliers)
                    : null,
        };
    }
}
