// bcryptprimitives.dll for Wine 8. It adds two things that Windows has, that Wine 8 lacks, and that Go cannot do without.
#include <winsock2.h>
#include <windows.h>
#include <string.h>

BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);

// Go loads this library as it starts, for its random numbers.
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) { return SystemFunction036(buffer, length); }

// Go turns SIO_UDP_NETRESET off on each UDP socket, and gives up the socket if that fails.
#define UDP_NETRESET _WSAIOW(IOC_VENDOR, 15)

static __typeof__(WSAIoctl) *wine_ioctl;

static int WSAAPI shim_ioctl(SOCKET socket, DWORD code, void *in, DWORD in_size, void *out, DWORD out_size, DWORD *returned,
		WSAOVERLAPPED *overlapped, LPWSAOVERLAPPED_COMPLETION_ROUTINE done) {
	if (code == UDP_NETRESET) return 0;
	return wine_ioctl(socket, code, in, in_size, out, out_size, returned, overlapped, done);
}

static FARPROC WINAPI shim_lookup(HMODULE library, const char *name) {
	FARPROC found = GetProcAddress(library, name);
	if (IS_INTRESOURCE(name) || strcmp(name, "WSAIoctl") != 0) return found;
	wine_ioctl = (void *)found;
	return (FARPROC)shim_ioctl;
}

// Go finds WSAIoctl with GetProcAddress, so this replaces that function among the program's imports.
BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void *unused) {
	if (reason != DLL_PROCESS_ATTACH) return TRUE;
	void *lookup = GetProcAddress(GetModuleHandleA("kernel32.dll"), "GetProcAddress");
	BYTE *base = (BYTE *)GetModuleHandleA(NULL);
	IMAGE_NT_HEADERS *headers = (void *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
	IMAGE_IMPORT_DESCRIPTOR *library = (void *)(base + headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress);
	for (; library->Name != 0; library++) {
		for (void **entry = (void *)(base + library->FirstThunk); *entry != NULL; entry++) {
			if (*entry != lookup) continue;
			DWORD before;
			VirtualProtect(entry, sizeof *entry, PAGE_READWRITE, &before);
			*entry = shim_lookup;
		}
	}
	return TRUE;
}
