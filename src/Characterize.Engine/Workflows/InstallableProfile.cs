using System.Buffers.Binary;
using System.Text;
using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Profiles;
using Characterize.Engine.Results;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Workflows;

/// <summary>A DCP or an ICC profile, with what its copies are named by.</summary>
internal sealed record InstallableProfile(string Source, byte[] Content, bool IsDcp, string Title, string? Camera)
{
    /// <summary>In characters. At three bytes each, that is within the 255 bytes that file systems allow.</summary>
    private const int LongestName = 80;

    /// <summary>Of the checksum that ends a shortened name.</summary>
    private const int ChecksumDigits = 8;

    /// <summary>What Windows forbids in a file's name, which includes what the other systems do.</summary>
    private const string Forbidden = "<>:\"/\\|?*";

    /// <summary>A file, or all the profiles of an output folder.</summary>
    public static InstallableProfile[] ReadAll(string path)
    {
        if (!Directory.Exists(path))
            return [Read(path)];

        string json = Path.Combine(path, ProfileOutputs.JsonName);
        if (!File.Exists(json))
            throw new InputException(path, "this folder has no profile.json; of a batch, give one unit's folder");

        IEnumerable<string> iccs = ProfileOutputs
            .LightFolders(ProfileFile.Read(json))
            .Select(light => Path.Combine(path, light))
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(folder, "profile*.icc").Order());
        return [.. iccs.Prepend(Path.Combine(path, "profile.dcp")).Select(Read)];
    }

    /// <summary>Its place within a program's folder; null if the program does not look for such a profile.</summary>
    public string? PlaceFor(string program) =>
        (program, IsDcp) switch
        {
            (ConverterFolders.Lightroom, true) => Path.Combine("CameraRaw", "CameraProfiles", FileName(Title)),
            (ConverterFolders.Darktable, false) => Path.Combine("color", "in", FileName(Title)),

            // RawTherapee finds a camera's profile by the file's name.
            (ConverterFolders.RawTherapee, true) => Path.Combine("dcpprofiles", FileName(Camera ?? Title)),
            (ConverterFolders.RawTherapee, false) => Path.Combine("iccprofiles", "input", FileName(Camera ?? Title)),
            _ => null,
        };

    private static InstallableProfile Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        if (TiffDirectory.MagicOf(file) == TiffDirectory.DcpMagic)
            return OfDcp(file);
        if (IccProfile.Recognizes(file))
            return OfIcc(file);

        throw file.Error("this is not a DCP or an ICC profile; give one, or the folder that they were written to");
    }

    private static InstallableProfile OfDcp(InputFile file)
    {
        DngProfile dcp = ProfileReader.Read(file);
        string name = dcp.Name ?? Path.GetFileNameWithoutExtension(file.Path);
        string title = $"{dcp.Camera} {name}".Trim();
        return new InstallableProfile(file.Path, file.Read(0, file.Length), IsDcp: true, title, Known(dcp.Camera));
    }

    /// <summary>A converter may read kinds of ICC profile that we cannot, so only its length is checked.</summary>
    private static InstallableProfile OfIcc(InputFile file)
    {
        long statedLength = BinaryPrimitives.ReadUInt32BigEndian(file.Head(sizeof(uint)));
        file.Require(0, Math.Max(statedLength, IccProfile.HeaderSize), "the ICC profile");

        IccProfile? icc = Attempt.OrNull(() => IccProfile.Read(file));
        string title = icc?.Title ?? Path.GetFileNameWithoutExtension(file.Path);
        return new InstallableProfile(file.Path, file.Read(0, file.Length), IsDcp: false, title, Known(icc?.Camera));
    }

    private static string? Known(string? camera) => camera == CameraNames.Unknown ? null : camera;

    /// <summary>Spaces stay, as RawTherapee needs. Long names that differ only at their ends stay different.</summary>
    private string FileName(string text)
    {
        static char Safe(char letter) =>
            char.IsControl(letter) || Forbidden.Contains(letter, StringComparison.Ordinal) ? '_' : letter;

        string name = string.Concat(text.Select(Safe)).TrimStart('.');
        if (name.Length > LongestName)
        {
            string checksum = Convert.ToHexString(Sha256.Of(Encoding.UTF8.GetBytes(name)))[..ChecksumDigits];
            name = $"{name[..(LongestName - ChecksumDigits - 1)]} {checksum}";
        }
        return WindowsNames.Unreserved(name + (IsDcp ? ".dcp" : ".icc"));
    }
}
