// Starts a program with no shell to print to, as a double click does.
// Prints the texts of its message box, dismisses the box, and ends with the program's status.
//
//	launch own-console|no-console COMMAND-LINE
#include <stdio.h>
#include <string.h>
#include <windows.h>

static BOOL CALLBACK print_text(HWND window, LPARAM unused) {
	char text[1024] = "";
	SendMessageA(window, WM_GETTEXT, sizeof text, (LPARAM)text);
	puts(text);
	return TRUE;
}

int main(int count, char **arguments) {
	if (count != 3) return 100;
	DWORD flags = strcmp(arguments[1], "own-console") == 0 ? CREATE_NEW_CONSOLE : DETACHED_PROCESS;
	STARTUPINFOA startup = {.cb = sizeof startup};
	PROCESS_INFORMATION child;
	if (!CreateProcessA(NULL, arguments[2], NULL, NULL, FALSE, flags, NULL, NULL, &startup, &child)) return 101;

	while (WaitForSingleObject(child.hProcess, 50) == WAIT_TIMEOUT) {
		HWND box = FindWindowA("#32770", NULL);
		if (box != NULL && IsWindowVisible(box)) {
			print_text(box, 0);
			EnumChildWindows(box, print_text, 0);
			SendMessageA(box, WM_CLOSE, 0, 0);
		}
	}
	DWORD status;
	GetExitCodeProcess(child.hProcess, &status);
	return status;
}
