using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Characterize.Engine.Files;

namespace Characterize.Engine.Captures;

/// <param name="Given">The library or its folder, and then no other will do; null for the usual places.</param>
/// <param name="Places">The system's.</param>
internal sealed record LibRawSearch(string? Given, DecoderPlaces Places);

/// <summary>What a search for LibRaw came to: the loaded library, or why there is none.</summary>
/// <param name="Handle">0 if there is none.</param>
/// <param name="Lack">Why there is none, as a clause.</param>
internal sealed unsafe record LibRawLibrary(nint Handle, string? Lack = null)
{
    /// <summary>The versions whose headers <see cref="LibRawProcessor"/> was checked against.</summary>
    private static readonly Version Oldest = new(0, 20);
    private static readonly Version Newest = new(0, 22);

    /// <summary>A library stays loaded.</summary>
    private static readonly ConcurrentDictionary<LibRawSearch, LibRawLibrary> Found = new();

    /// <summary>The names of the cameras that this version supports.</summary>
    public string[] Cameras
    {
        get
        {
            var list = new ReadOnlySpan<nint>((void*)Call("cameraList"), (int)Call("cameraCount"));
            return Array.ConvertAll(list.ToArray(), name => Marshal.PtrToStringUTF8(name) ?? "");
        }
    }

    public static LibRawLibrary Find(LibRawSearch search)
    {
        if (Found.TryGetValue(search, out LibRawLibrary? known))
            return known;

        LibRawLibrary library = search.Given is null
            ? FirstOf(search.Places.LibRaw, "LibRaw is not installed")
            : At(Path.GetFullPath(search.Given), search.Places);
        if (library.Lack is null)
            return Found.GetOrAdd(search, library);

        if (MemoryShortage.IsLikely)
            throw MemoryShortage.Error();
        return library;
    }

    /// <summary>LIBRAW_MAKE_VERSION gives a byte each to the major, minor and patch numbers.</summary>
    public static string? ObjectionTo(int versionNumber)
    {
        var version = new Version((versionNumber >> 16) & 0xFF, (versionNumber >> 8) & 0xFF);
        return version < Oldest || version > Newest
            ? $"is LibRaw {version}, and only {Oldest} to {Newest} can be used"
            : null;
    }

    public nint Export(string function) => NativeLibrary.GetExport(Handle, "libraw_" + function);

    // The C calling conventions let a function ignore arguments that it does not take.
    public nint Call(string function, nint first = 0, nint second = 0, nint third = 0) =>
        ((delegate* unmanaged<nint, nint, nint, nint>)Export(function))(first, second, third);

    private static LibRawLibrary At(string path, DecoderPlaces places) =>
        Directory.Exists(path)
            ? FirstOf(places.LibRawIn(path), $"the folder {path} holds no LibRaw")
            : FirstOf([path], $"{path} does not exist");

    /// <summary>If none will do, what was wrong with the first that is there tells most.</summary>
    private static LibRawLibrary FirstOf(IEnumerable<string> places, string absence)
    {
        string? firstFault = null;
        foreach (string place in places)
        {
            LibRawLibrary? library = Load(place);
            if (library is { Lack: null })
                return library;

            firstFault ??= library?.Lack;
        }
        return new LibRawLibrary(0, firstFault ?? absence);
    }

    /// <summary>Null if nothing is there.</summary>
    private static LibRawLibrary? Load(string place)
    {
        bool isPath = Path.IsPathRooted(place);
        if (isPath && !File.Exists(place))
            return null;

        if (!NativeLibrary.TryLoad(place, out nint handle))
        {
            string fault = $"{place} does not load: it is no library for this processor, or lacks one that it needs";
            return isPath ? new LibRawLibrary(0, fault) : null;
        }

        var library = new LibRawLibrary(handle);
        string? objection = NativeLibrary.TryGetExport(handle, "libraw_versionNumber", out _)
            ? ObjectionTo((int)library.Call("versionNumber"))
            : "is not LibRaw";
        return objection is null ? library : new LibRawLibrary(0, $"{place} {objection}");
    }
}
