# perl confine.pl [--write-here] FILE PROGRAM [ARGUMENT]...
# Runs PROGRAM so that it can read only FILE, the current folder, installed software, and a
# HOME within TMPDIR. Any other HOME may be the account's own, so the current folder takes its place.
# It is for tools that open what a file refers to, and have no switch against it. This takes
# Landlock; on a kernel without it, only web addresses are kept from PROGRAM.
# --write-here is for extractors. They can write only in the current folder, wherever the names and
# links in an archive may lead, and FILE is a folder of links to all that they may read.
# --check ends with 1 on a system without Landlock.
use strict;
use warnings;
use Cwd qw(abs_path);
use Config;

my ($CREATE_RULESET, $ADD_RULE, $RESTRICT_SELF) = (444, 445, 446);
my ($READ_FILE, $PATH_BENEATH, $NO_NEW_PRIVILEGES, $O_PATH) = (4, 1, 38, 010000000);
# The module POSIX has these too, but takes longer to load than many a tool takes to run.
my ($EPERM, $ENOSYS, $EOPNOTSUPP) = (1, 38, 95);
my $PRCTL = { x86_64 => 157, aarch64 => 167 }->{ $Config{archname} =~ s/-.*//r };
my @SYSTEM = qw(/usr /bin /lib /lib64 /dev/null /dev/urandom /etc/ld.so.cache /etc/localtime /etc/fonts
  /etc/libreoffice /etc/papersize /var/cache/fontconfig /var/lib/libreoffice);

# Writing to a file, and removing or making anything.
my ($WRITE_FILE, $CHANGE_FOLDER) = (2, 0x1FF0);

# Asked with the flag 1, Landlock gives its version.
exit($PRCTL && syscall($CREATE_RULESET, 0, 0, 1) > 0 ? 0 : 1) if $ARGV[0] eq '--check';

my ($home, $temporary) = map { abs_path($_ // '/nonexistent/a') // '' } @ENV{qw(HOME TMPDIR)};
$ENV{HOME} = '/proc/self/cwd' unless $temporary ne '' && index("$home/", "$temporary/") == 0;

my $writes = $ARGV[0] eq '--write-here' && shift(@ARGV) ? $WRITE_FILE | $CHANGE_FOLDER : 0;
my ($file, $name, @arguments) = @ARGV;
# The Unarchiver's runtime stops unless it finds its user's name, its settings and its arguments.
push @SYSTEM, qw(/etc/passwd /etc/nsswitch.conf /etc/GNUstep /etc/timezone /proc/self/cmdline) if $writes;
my $links;
my @inputs = $writes && opendir($links, $file) ? grep { -l } map { "$file/$_" } readdir $links : $file;
my ($program) = grep { -f && -x _ } map { "$_/$name" } split /:/, $ENV{PATH} or die "$name is not installed\n";
my $folder = abs_path($program) =~ s{/[^/]*$}{}r;
my @installation = $folder =~ m{/program$} ? "$folder/.." : ($program, "$folder/../lib");

sub confine {
  my $handled = pack 'Q', $READ_FILE | $writes;
  my $ruleset = syscall $CREATE_RULESET, $handled, length $handled, 0;
  return if $ruleset < 0 && grep { $! == $_ } $ENOSYS, $EOPNOTSUPP, $EPERM;
  die "cannot confine $name: $!\n" if $ruleset < 0;
  for my $path (@inputs, '.', $ENV{HOME}, @installation, @SYSTEM) {
    sysopen my $handle, $path, $O_PATH or next;
    my $allowed = $READ_FILE | ($path eq '.' ? $writes : $path eq '/dev/null' ? $writes & $WRITE_FILE : 0);
    my $rule = pack 'Ql', $allowed, fileno $handle;
    syscall($ADD_RULE, $ruleset, $PATH_BENEATH, $rule, 0) == 0 or die "cannot allow $path: $!\n";
  }
  syscall($PRCTL, $NO_NEW_PRIVILEGES, 1, 0, 0, 0) == 0 && syscall($RESTRICT_SELF, $ruleset, 0) == 0
    or die "cannot confine $name: $!\n";
}

confine() if $PRCTL;
# With a proxy that cannot exist, libcurl reaches nothing.
delete @ENV{ grep { /_proxy$/i } keys %ENV };
$ENV{all_proxy} = 'none://none';
exec { $program } $name, @arguments or die "cannot run $name: $!\n";
