using System.Runtime.InteropServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// One libraw_data_t of the system's LibRaw, through its C interface. Its structs move between versions, so this keeps
/// to accessor functions and to the leading fields (libraw_types.h) that have not moved since 0.20.
/// </summary>
internal sealed unsafe class LibRawProcessor : IDisposable
{
    /// <summary>LIBRAW_SUCCESS.</summary>
    public const int Success = 0;

    /// <summary>LIBRAW_FILE_UNSUPPORTED.</summary>
    public const int Unsupported = -2;

    /// <summary>LIBRAW_UNSUFFICIENT_MEMORY.</summary>
    private const int InsufficientMemory = -100007;

    // Byte offsets in libraw_iparams_t.
    private const int MakeOffset = 4;
    private const int ModelOffset = 68;
    private const int ColorCountOffset = 340;

    // Byte offsets in libraw_imgother_t.
    private const int IsoOffset = 0;
    private const int ShutterOffset = 4;
    private const int ApertureOffset = 8;
    private const int TimestampOffset = 16;

    /// <summary>The thread-safe builds first, and the newest of each first.</summary>
    private static readonly string[] LibraryNames =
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

    private static readonly Lazy<nint> Library = new(LoadLibrary);

    [ThreadStatic]
    private static bool dataErrorWasReported;

    private readonly nint handle;

    private LibRawProcessor(nint handle) => this.handle = handle;

    public static bool IsInstalled => Library.Value != 0;

    /// <summary>The names of the cameras that this version supports.</summary>
    public static string[] Cameras
    {
        get
        {
            var list = new ReadOnlySpan<nint>((void*)Call("cameraList", 0), (int)Call("cameraCount", 0));
            return Array.ConvertAll(list.ToArray(), name => Marshal.PtrToStringUTF8(name) ?? "");
        }
    }

    /// <summary>Whether this thread's processor met damaged data, which LibRaw decodes anyway.</summary>
    public static bool DataIsDamaged => dataErrorWasReported;

    /// <summary>With the masked borders.</summary>
    public int StoredWidth => (int)Call("get_raw_width", handle);

    public int StoredHeight => (int)Call("get_raw_height", handle);

    /// <summary>Of <see cref="Image"/>.</summary>
    public int Width => (int)Call("get_iwidth", handle);

    public int Height => (int)Call("get_iheight", handle);

    public int WhiteLevel => (int)Call("get_color_maximum", handle);

    /// <summary>linear_max: the lowest stored value above which a channel is not linear; 0 if none is stated.</summary>
    public long LinearMaximum
    {
        get
        {
            float[] multipliers =
            [
                .. Enumerable.Range(0, 4).Select(slot => CallForFloat("get_cam_mul", slot)),
                .. Enumerable.Range(0, 4).Select(slot => CallForFloat("get_pre_mul", slot)),
            ];
            var data = new ReadOnlySpan<byte>((void*)handle, LibRawLinearMaximum.SearchedBytes);
            return LibRawLinearMaximum.In(data, multipliers, WhiteLevel);
        }
    }

    /// <summary>The first field: the visible area, four slots a pixel, after <see cref="MakeImage"/>.</summary>
    public ushort* Image => *(ushort**)handle;

    public int ColorCount => *(int*)(Identity + ColorCountOffset);

    public string? Make => Marshal.PtrToStringUTF8(Identity + MakeOffset);

    public string? Model => Marshal.PtrToStringUTF8(Identity + ModelOffset);

    public float Iso => *(float*)(Shot + IsoOffset);

    public float Seconds => *(float*)(Shot + ShutterOffset);

    public float FNumber => *(float*)(Shot + ApertureOffset);

    public long UnixTime => *(long*)(Shot + TimestampOffset);

    /// <summary>cam_mul: the camera's own white balance.</summary>
    public Triple AsShotMultipliers => Triple.Of(channel => CallForFloat("get_cam_mul", channel));

    /// <summary>pre_mul: the white balance for D65.</summary>
    public Triple DaylightMultipliers => Triple.Of(channel => CallForFloat("get_pre_mul", channel));

    /// <summary>rgb_cam: from camera values with the daylight balance to linear sRGB.</summary>
    public Matrix3 BalancedToSrgb => Matrix3.Of((row, column) => CallForFloat("get_rgb_cam", row, column));

    private nint Identity => Call("get_iparams", handle);

    private nint Shot => Call("get_imgother", handle);

    public static LibRawProcessor Create()
    {
        nint handle = Call("init", 0);
        if (handle == 0)
            throw MemoryShortage.Error();

        dataErrorWasReported = false;
        delegate* unmanaged<nint, nint, int, void> onDataError = &OnDataError;
        Call("set_dataerror_handler", handle, (nint)onDataError);

        return new LibRawProcessor(handle);
    }

    /// <summary>Reads a file's header. The bytes must stay where they are until they are unpacked.</summary>
    public int Open(byte* bytes, long length) => Status(Call("open_buffer", handle, (nint)bytes, (nint)length));

    public int Unpack() => Status(Call("unpack", handle));

    public int MakeImage() => Status(Call("raw2image", handle));

    /// <summary>The slot that a site fills: red, green, blue or second green. Above 3 if no mosaic.</summary>
    public int SlotAt(int y, int x) => (int)Call("COLOR", handle, y, x);

    public void SubtractBlack() => Call("subtract_black", handle);

    public void Dispose() => Call("close", handle);

    private static nint LoadLibrary()
    {
        foreach (string name in LibraryNames)
        {
            if (NativeLibrary.TryLoad(name, out nint library))
                return library;
        }

        if (MemoryShortage.IsLikely)
            throw MemoryShortage.Error();
        return 0;
    }

    /// <summary>LibRaw answers with a code of its own, or with the system's error number.</summary>
    private static int Status(nint answer)
    {
        if ((int)answer is InsufficientMemory or MemoryShortage.ErrorNumber)
            throw MemoryShortage.Error();
        return (int)answer;
    }

    [UnmanagedCallersOnly]
    private static void OnDataError(nint context, nint file, int offset) => dataErrorWasReported = true;

    private static nint Export(string function) => NativeLibrary.GetExport(Library.Value, "libraw_" + function);

    // The C calling conventions let a function ignore arguments that it does not take.
    private static nint Call(string function, nint first, nint second = 0, nint third = 0) =>
        ((delegate* unmanaged<nint, nint, nint, nint>)Export(function))(first, second, third);

    private float CallForFloat(string function, int first, int second = 0) =>
        ((delegate* unmanaged<nint, int, int, float>)Export(function))(handle, first, second);
}
