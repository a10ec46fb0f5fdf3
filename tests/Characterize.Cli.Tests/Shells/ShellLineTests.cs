using Characterize.Cli.Shells;
using CsCheck;

namespace Characterize.Cli.Tests.Shells;

public sealed class ShellLineTests
{
    [Theory]
    [InlineData(@"C:\shoots\A.dng", @"C:\shoots\A.dng")]
    [InlineData(@"C:\my shoot\", @"""C:\my shoot\\""")]
    [InlineData("Jo's \"No. 2\"", "\"Jo's \"\"No. 2\"\"\"")]
    [InlineData("1,2,3", "\"1,2,3\"")]
    [InlineData("R&D", "\"R&D\"")]
    [InlineData("", "\"\"")]
    public void AWordIsQuotedForWindows(string word, string expected) =>
        Assert.Equal($"characterize {expected}", ShellLine.Of([word], Shell.Windows));

    [Fact]
    public void ALineForEitherShellIsReadBack() =>
        Gen.String[Gen.Char["a \"'\\,光\t\n"], 0, 6]
            .Array[0, 4]
            .Seeded()
            .Sample(
                words =>
                    Enum.GetValues<Shell>()
                        .All(shell => ShellLine.Read(ShellLine.Of(words, shell)).SequenceEqual(words)),
                iter: 5000,
                threads: 1
            );

    /// <summary>The first five are the examples in Microsoft's "Parsing C command-line arguments".</summary>
    [Theory]
    [InlineData(@"""a b c"" d e", "a b c|d|e")]
    [InlineData(@"a\\\b d""e f""g h", @"a\\\b|de fg|h")]
    [InlineData(@"a\\\""b c d", @"a\""b|c|d")]
    [InlineData(@"a\\\\""b c"" d e", @"a\\b c|d|e")]
    [InlineData(@"a""b"""" c d", @"ab"" c d")]
    [InlineData(@"""the \""best\"" one"" x", @"the ""best"" one|x")]
    [InlineData(@"""C:\my shoot\"" -o ""D:\my out\""", @"C:\my shoot\|-o|D:\my out\")]
    public void AWindowsLineIsSplit(string line, string expected) =>
        Assert.Equal(expected.Split('|'), WindowsLine.Split(line));

    [Fact]
    public void AQuotedFolderGivesBackTheWordsThatItSwallowed()
    {
        const string Line = @"dotnet ""C:\a b\characterize.dll"" profile ""C:\my shoot\"" -o out";
        string[] mended = WindowsWords.WithFoldersClosed(["profile", @"C:\my shoot"" -o out"], Line);

        Assert.Equal(["profile", @"C:\my shoot\", "-o", "out"], mended);
    }

    [Fact]
    public void AQuoteInATextStays()
    {
        string[] args = ["profile", "s", "--name", "12\" chart"];
        Assert.Equal(args, WindowsWords.WithFoldersClosed(args, @"characterize profile s --name ""12\"" chart"""));
    }
}
