using Characterize.Engine.Profiles;
using Characterize.Engine.Tiff;

namespace Characterize.Cli.Tests.Commands;

/// <summary>Builds other people's DCPs and DNGs, and reads files back with ExifTool.</summary>
public abstract class TaggedFileTest : ShootTest
{
    /// <summary>One illuminant, and no tone curve.</summary>
    internal void WriteDcp(string name, Action<TiffWriter> more)
    {
        TiffWriter tags = new TiffWriter()
            .Set(Tag.ColorMatrix1, TagType.SignedRational, Samples.D7000.Calibrations[1].ColorMatrix.ToRowMajor())
            .Set(Tag.CalibrationIlluminant1, TagType.Short, 21);
        more(tags);
        Scratch.Write(name, tags.ToFile(TiffDirectory.DcpMagic));
    }

    /// <summary>With the D7000's profile.</summary>
    internal void WriteDng(string name, Action<TiffWriter> more, bool bigEndian = false)
    {
        DngBuilder plain = DngBuilder.Random(40, 40, 4096) with { BigEndian = bigEndian };
        Scratch.Write(name, (plain with { More = tags => more(DngTags.Write(Samples.D7000, tags)) }).Build());
    }

    /// <summary>The values of those tags that are there, in any directory, one a line.</summary>
    internal string TagsIn(string name, params string[] tags) =>
        Scratch.Run("exiftool", ["-a", "-u", "-n", "-s3", .. tags.Select(tag => $"-{tag}"), name]).Trim();

    internal void AssertAsValid(string original, string copy)
    {
        string[] Complaints(string name) =>
            Scratch.Run("exiftool", "-m", "-s3", "-validate", "-warning", "-a", name).Split('\n')[1..];

        Assert.Empty(Complaints(copy).Except(Complaints(original)));
    }
}
