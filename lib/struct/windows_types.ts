/** The types of Windows and its C library that a header may use without our reading theirs. */
export const WINDOWS_TYPES = `
  typedef unsigned short wchar_t, wint_t, WCHAR, WORD, USHORT, UINT16;
  typedef char CHAR;
  typedef signed char INT8;
  typedef unsigned char BYTE, UCHAR, BOOLEAN, UINT8;
  typedef short SHORT, INT16;
  typedef int BOOL, INT, INT32, LONG32;
  typedef unsigned UINT, UINT32, ULONG32, DWORD32;
  typedef long LONG, HRESULT, clock_t;
  typedef unsigned long DWORD, ULONG;
  typedef long long LONGLONG, LONG64, INT64, INT_PTR, LONG_PTR, SSIZE_T, time_t;
  typedef unsigned long long ULONGLONG, ULONG64, UINT64, DWORD64, DWORDLONG, UINT_PTR, ULONG_PTR,
    DWORD_PTR, SIZE_T;
  typedef float FLOAT;
  typedef void *HANDLE, *HWND, *HMODULE, *PVOID, *LPVOID, *LPSTR, *LPCSTR, *LPWSTR, *LPCWSTR;
  typedef union { struct { DWORD LowPart; LONG HighPart; }; LONGLONG QuadPart; } LARGE_INTEGER;
  typedef union { struct { DWORD LowPart, HighPart; }; ULONGLONG QuadPart; } ULARGE_INTEGER;
  typedef struct { DWORD dwLowDateTime, dwHighDateTime; } FILETIME;
  typedef struct {
    WORD wYear, wMonth, wDayOfWeek, wDay, wHour, wMinute, wSecond, wMilliseconds;
  } SYSTEMTIME;
  typedef struct { DWORD Data1; WORD Data2, Data3; BYTE Data4[8]; } GUID;`;
