using System.Buffers.Binary;
using System.IO.Compression;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// The tags that say which colour space a picture is in. A reader gathers them, and they are unpacked only if asked
/// for, which for a TIFF must be while its file is open.
/// </summary>
internal sealed class SpaceTags
{
    /// <summary>PNG's gAMA for 1/2.2, which goes with sRGB, and how far writers round it.</summary>
    private const int SrgbGamma = 45455;
    private const int GammaRounding = 100;

    /// <summary>The parts of a JPEG's profile, by their numbers.</summary>
    private readonly SortedDictionary<byte, byte[]> iccParts = [];
    private byte[]? iccChunk;
    private bool hasSrgbChunk;
    private bool hasOtherChunk;

    /// <summary>A TIFF's first directory, or that of an EXIF block.</summary>
    public TiffDirectory? Directory { get; set; }

    /// <summary>Whether it gives primaries or a gamma as bare numbers, which are not read.</summary>
    public bool HasUnreadTag => hasOtherChunk || Directory?.Has(Tag.PrimaryChromaticities) == true;

    /// <summary>What begins a JPEG's APP2 segment that holds a part of a profile (ICC.1, B.4).</summary>
    private static ReadOnlySpan<byte> IccSegment => "ICC_PROFILE\0"u8;

    public void AddJpegSegment(ReadOnlySpan<byte> app2)
    {
        // The part's number and the count of parts come between the mark and the profile.
        int start = IccSegment.Length + 2;
        if (app2.Length > start && app2.StartsWith(IccSegment))
            iccParts[app2[IccSegment.Length]] = app2[start..].ToArray();
    }

    public void AddPngChunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        if (type.SequenceEqual("iCCP"u8))
            iccChunk = data.ToArray();
        else if (type.SequenceEqual("sRGB"u8))
            hasSrgbChunk = true;
        else if (type.SequenceEqual("cHRM"u8) || type.SequenceEqual("cICP"u8))
            hasOtherChunk = true;
        else if (type.SequenceEqual("gAMA"u8) && BinaryPrimitives.TryReadUInt32BigEndian(data, out uint gamma))
            hasOtherChunk |= Math.Abs((long)gamma - SrgbGamma) > GammaRounding;
    }

    /// <summary>The embedded ICC profile: null if there is none, and empty if it cannot be unpacked.</summary>
    public byte[]? ReadIcc()
    {
        if (iccChunk is not null)
            return UnpackPngProfile(iccChunk, Limits.TagBytes);
        if (iccParts.Count > 0)
            return [.. iccParts.Values.SelectMany(part => part)];

        return Directory?.Has(Tag.IccProfile) == true ? Directory.Bytes(Tag.IccProfile).ToArray() : null;
    }

    /// <summary>The space that PNG's sRGB chunk or the EXIF block names; null if neither does.</summary>
    public RgbSpace? ReadNamed() => hasSrgbChunk ? RgbSpace.Srgb : Attempt.OrNull(ReadExif);

    /// <summary>
    /// PNG's iCCP: a name, a zero, the method's number, and the profile in zlib's form. Empty if it is damaged.
    /// </summary>
    public static byte[] UnpackPngProfile(ReadOnlySpan<byte> chunk, int mostBytes)
    {
        // Deflate packs at most this many bytes in one.
        const long LargestRatio = 1032;

        int start = chunk.IndexOf((byte)0) + 2;
        if (start > chunk.Length)
            return [];

        try
        {
            using var profile = new ZLibStream(new MemoryStream(chunk[start..].ToArray()), CompressionMode.Decompress);
            var bytes = new byte[Math.Min(mostBytes, LargestRatio * chunk.Length)];
            return bytes[..profile.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false)];
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return [];
        }
    }

    /// <summary>Cameras mark Adobe RGB as DCF's optional space, R03, and often embed no profile.</summary>
    private RgbSpace? ReadExif()
    {
        if (Directory is null || DescriptiveTags.FindExif(Directory) is not { } exif)
            return null;
        if (exif.Integer(Tag.ColorSpace, 0) == ColorTags.ExifSrgb)
            return RgbSpace.Srgb;
        if (exif.Numbers(Tag.InteroperabilityIfd) is not [double offset, ..])
            return null;

        return exif.At((long)offset).Text(Tag.InteroperabilityIndex) == "R03" ? RgbSpace.AdobeRgb : null;
    }
}
