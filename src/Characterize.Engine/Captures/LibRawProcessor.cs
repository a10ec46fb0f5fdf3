using System.Runtime.InteropServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <summary>
/// One libraw_data_t of LibRaw, through its C interface. Its structs move between versions, so this keeps
/// to accessor functions and to the leading fields (libraw_types.h) that have not moved since 0.20.
/// </summary>
/// <remarks>
/// None of those fields is or follows a C long, so they lie alike on 64-bit Windows, macOS and Linux.
/// </remarks>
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
    private const int DngVersionOffset = 332;
    private const int ColorCountOffset = 340;

    // Byte offsets in libraw_imgother_t. Its time_t has 8 bytes on every 64-bit system.
    private const int IsoOffset = 0;
    private const int ShutterOffset = 4;
    private const int ApertureOffset = 8;
    private const int TimestampOffset = 16;

    [ThreadStatic]
    private static bool dataErrorWasReported;

    private readonly LibRawLibrary library;
    private readonly nint handle;

    private LibRawProcessor(LibRawLibrary library, nint handle)
    {
        this.library = library;
        this.handle = handle;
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

    /// <summary>The name of LibRaw's function that unpacks this format.</summary>
    public string Decoder => Marshal.PtrToStringUTF8(Call("unpack_function_name", handle)) ?? "";

    public bool IsListed => ListedCameras.Contain(library.Cameras, Make ?? "", Model ?? "");

    public bool IsDng => *(int*)(Identity + DngVersionOffset) != 0;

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

    /// <summary>Its libraw_iparams_t.</summary>
    public nint Identity => Call("get_iparams", handle);

    /// <summary>Its libraw_imgother_t.</summary>
    public nint Shot => Call("get_imgother", handle);

    public static LibRawProcessor Create(LibRawLibrary library)
    {
        nint handle = library.Call("init");
        if (handle == 0)
            throw MemoryShortage.Error();

        dataErrorWasReported = false;
        delegate* unmanaged<nint, nint, int, void> onDataError = &OnDataError;
        library.Call("set_dataerror_handler", handle, (nint)onDataError);

        return new LibRawProcessor(library, handle);
    }

    /// <summary>Reads a file's header. The bytes must stay where they are until they are unpacked.</summary>
    public int Open(byte* bytes, long length) => Status(Call("open_buffer", handle, (nint)bytes, (nint)length));

    public int Unpack() => Status(Call("unpack", handle));

    public int MakeImage() => Status(Call("raw2image", handle));

    /// <summary>The slot that a site fills: red, green, blue or second green. Above 3 if no mosaic.</summary>
    public int SlotAt(int y, int x) => (int)Call("COLOR", handle, y, x);

    public void SubtractBlack() => Call("subtract_black", handle);

    public void Dispose() => Call("close", handle);

    /// <summary>LibRaw answers with a code of its own, or with the system's error number.</summary>
    private static int Status(nint answer)
    {
        if ((int)answer is InsufficientMemory or MemoryShortage.ErrorNumber)
            throw MemoryShortage.Error();
        return (int)answer;
    }

    [UnmanagedCallersOnly]
    private static void OnDataError(nint context, nint file, int offset) => dataErrorWasReported = true;

    private nint Call(string function, nint first, nint second = 0, nint third = 0) =>
        library.Call(function, first, second, third);

    private float CallForFloat(string function, int first, int second = 0) =>
        ((delegate* unmanaged<nint, int, int, float>)library.Export(function))(handle, first, second);
}
